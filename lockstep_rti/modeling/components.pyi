from rti.modeling.components import *
