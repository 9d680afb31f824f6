"""The ways for federates to reach the server, a folder for each."""
