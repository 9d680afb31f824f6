from rti.client.operator import *
