from rti.modeling.adapter import *
