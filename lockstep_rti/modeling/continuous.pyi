from rti.modeling.continuous import *
