"""The error of the modelling layer."""


class ModelError(ValueError):
    """A model, or the way it is coupled or bound, breaks the rules."""
