"""The server's side of the gRPC transport."""
