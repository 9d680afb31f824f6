from rti.aio import *
