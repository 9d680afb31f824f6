from rti.server import *
