from rti.demos import *
