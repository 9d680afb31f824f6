from rti.launch import *
