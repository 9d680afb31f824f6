"""The client's side of the gRPC transport."""

import os

# Otherwise gRPC writes a note on stderr at every fork. It reads this when it is first used.
os.environ.setdefault("GRPC_VERBOSITY", "ERROR")
