"""Watches and steers the federations of an RTI from outside, without joining them."""

from rti.client.operator.client import Operator
from rti.client.operator.master_clock import MasterClock
from rti.client.operator.time_limit import TimeLimit

__all__ = ["MasterClock", "Operator", "TimeLimit"]
