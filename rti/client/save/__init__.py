"""A federate's part in saves and restores."""
