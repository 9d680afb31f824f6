"""An RTI inside the federate's own process."""
