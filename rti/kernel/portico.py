"""What federates written for Portico rely on, as far as the kernel has to know.

The callbacks that such a federate expects are made where the Federate Protocol is translated for HLA Evolved.
"""

from collections.abc import Collection

from rti.kernel.catalog import PRIVILEGE_TO_DELETE
from rti.kernel.state import Federate
from rti.wire.connect_settings import PORTICO_MODES


def is_assumed_by(federate: Federate) -> bool:
    return federate.connection is not None and federate.connection.compat in PORTICO_MODES


def class_name(federate: Federate, given: str, classes: Collection[str]) -> str:
    """The FOM's spelling of a name. Portico ignores case, and the root's name before a class at any depth."""
    if given in classes or not is_assumed_by(federate):
        return given
    root = next(iter(classes)).partition(".")[0]
    head, _, rest = given.partition(".")
    if root.lower() in (head.lower(), f"hla{head.lower()}"):
        if not rest:
            return root
        given = rest
    found = {full[-len(given) :] for full in classes if full.lower().endswith(f".{given.lower()}")}
    # Two classes that differ only in case are told apart by it.
    return found.pop() if len(found) == 1 else given


def attribute_name(federate: Federate, given: str, attributes: Collection[str]) -> str:
    """Portico takes HLA 1.3's name for the privilege to delete, and the standard's own names in any case."""
    if given in attributes or not is_assumed_by(federate):
        return given
    if given == "privilegeToDelete":
        return PRIVILEGE_TO_DELETE
    return next(
        (name for name in attributes if name.startswith("HLA") and name.lower() == given.lower()), given
    )
