from rti.modeling.dtss import *
