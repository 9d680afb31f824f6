from rti.modeling.devs import *
