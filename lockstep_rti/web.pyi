from rti.web import *
