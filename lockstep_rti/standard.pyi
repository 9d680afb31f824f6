from rti.standard import *
