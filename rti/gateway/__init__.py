"""Federates that stand between a federation and simulators that speak another protocol."""
