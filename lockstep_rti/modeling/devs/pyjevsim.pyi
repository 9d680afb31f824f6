from rti.modeling.devs.pyjevsim import *
