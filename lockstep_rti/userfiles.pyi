from rti.userfiles import *
