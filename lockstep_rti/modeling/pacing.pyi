from rti.modeling.pacing import *
