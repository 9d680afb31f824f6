"""Object models: reading every edition, merging modules, and encoding values."""

from rti.omt.codecs.codec import Codec, Raw
from rti.omt.codecs.custom import register_encoding
from rti.omt.definitions import Source
from rti.omt.loading import extend as extend
from rti.omt.loading import load
from rti.omt.loading import read_source as read_source
from rti.omt.model import (
    Attribute,
    Dimension,
    InteractionClass,
    ObjectClass,
    ObjectModel,
    Parameter,
    Transportation,
)
from rti.omt.som import Som as Som
from rti.omt.som import load_som as load_som
from rti.omt.spelling import suggest as suggest
from rti.omt.values import ClassName, ClassValues
from rti.omt.xml_writer import to_xml as to_xml

# The names imported as themselves are for the rest of Lockstep, and are not public.
__all__ = [
    "Attribute",
    "ClassName",
    "ClassValues",
    "Codec",
    "Dimension",
    "InteractionClass",
    "ObjectClass",
    "ObjectModel",
    "Parameter",
    "Raw",
    "Source",
    "Transportation",
    "load",
    "register_encoding",
]
