"""The client's side of the gRPC transport."""
