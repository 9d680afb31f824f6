"""Why an FMU or a system of FMUs cannot be used."""

from rti.modeling.devs.models import ModelError


class FmuError(ModelError):
    """The message names the file or component, and the cause."""


class CannotSave(FmuError):
    """The save fails, but the FMU can go on."""
