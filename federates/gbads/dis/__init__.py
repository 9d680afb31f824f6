"""The engagement as a DIS exercise: the raid goes out as aircraft, and aircraft come in as targets."""
