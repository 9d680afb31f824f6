from rti.gateway.dis import *
