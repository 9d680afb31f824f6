"""The connection core: the call queue, the drivers that wait on it, and the messages that it carries."""
