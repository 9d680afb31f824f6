from rti.modeling.budget import *
