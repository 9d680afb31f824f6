from rti.modeling.streams import *
