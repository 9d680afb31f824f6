from rti.modeling.entities import *
