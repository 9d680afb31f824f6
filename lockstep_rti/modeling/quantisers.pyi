from rti.modeling.quantisers import *
