from rti.modeling.state import *
