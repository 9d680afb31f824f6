from rti.omt import *
