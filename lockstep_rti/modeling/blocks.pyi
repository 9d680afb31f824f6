from rti.modeling.blocks import *
