from rti.exceptions import *
