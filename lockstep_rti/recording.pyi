from rti.recording import *
