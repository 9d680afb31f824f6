"""The client's side of the Federate Protocol."""
