"""What federates written for Portico rely on, as far as the kernel has to know.

The callbacks that such a federate expects are made where the Federate Protocol is translated for HLA Evolved.
"""

from collections.abc import Collection

from rti.kernel.catalog import PRIVILEGE_TO_DELETE
from rti.kernel.state import Federate
from rti.wire.connect_settings import PORTICO


def is_assumed_by(federate: Federate) -> bool:
    return federate.connection is not None and federate.connection.compat == PORTICO


def class_name(federate: Federate, given: str, classes: Collection[str]) -> str:
    """The FOM's spelling of a name, which Portico takes in any case. Otherwise the name as it was given."""
    if not is_assumed_by(federate):
        return given
    wanted = given.lower()
    found = {full[-len(given) :] for full in classes if f".{full}".lower().endswith(f".{wanted}")}
    found |= {full for full in classes if full.lower() == f"hla{wanted}"}  # HLA 1.3's names for the roots.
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
