"""Sessions: each client's numbered stream of calls and replies, whatever transport carries it."""
