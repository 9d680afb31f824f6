"""Acts on the management interactions that federates send: adjustments, requests and services."""

from collections.abc import Callable

from rti.kernel import arguments
from rti.kernel.mom import editions, proxy, requests
from rti.kernel.mom.attributes import RESIGN_ACTIONS
from rti.kernel.mom.requests import Given, choice
from rti.kernel.mom.sending import report
from rti.kernel.objects import attribute_owners
from rti.kernel.ownership import transfers
from rti.kernel.state import RTI_HANDLE, Federate
from rti.kernel.support import switches
from rti.wire import exceptions
from rti.wire import messages as pb

_SWITCH = ("Disabled", "Enabled")


def obey(sender: Federate, handle: bytes, values: pb.ParameterHandleValueMap) -> None:
    catalog = sender.federation.catalog
    entry = catalog.interaction_classes[handle]
    # A FOM may extend these classes; the standard one, four levels down, says what to do.
    path = entry.name.split(".")[2:5]
    if handle not in catalog.managed_interactions or len(path) < 3 or path[1] == "HLAreport":
        return
    subject = sender
    try:
        given = {}
        for value in values.parameterHandleValue:
            parameter = entry.parameters[value.parameterHandle.data]
            if parameter.name.startswith("HLA"):  # What a FOM adds is for other federates to read.
                given[parameter.name] = editions.decode(sender, parameter, value.value)
        if path[0] == "HLAfederate":
            subject = arguments.member(sender.federation, given["HLAfederate"])
        _act(sender, subject, path, given)
    except KeyError as missing:
        _complain(subject, entry.name, f"the parameter {missing} is missing", parameter_error=True)
    except (exceptions.CouldNotDecode, exceptions.InvalidFederateHandle, ValueError, TypeError) as error:
        _complain(subject, entry.name, f"{type(error).__name__}: {error}", parameter_error=True)
    except exceptions.RTIexception as refusal:
        _complain(subject, entry.name, f"{type(refusal).__name__}: {refusal}", parameter_error=False)


def _complain(subject: Federate, service: str, text: str, *, parameter_error: bool) -> None:
    values = {"HLAservice": service, "HLAexception": text, "HLAparameterError": parameter_error}
    report(subject, "HLAreportMOMexception", values)


def _act(sender: Federate, subject: Federate, path: list[str], given: Given) -> None:
    about, kind, name = path
    federation = sender.federation
    if about == "HLAfederation":
        if name in requests.ABOUT_THE_FEDERATION:
            requests.ABOUT_THE_FEDERATION[name](federation, given)
        elif name == "HLAsetSwitches" and "HLAautoProvide" in given:
            federation.switches["autoProvide"] = choice(given, "HLAautoProvide", _SWITCH) == 1
    elif about == "HLAfederate" and kind == "HLAservice" and name.startswith("HLA"):
        proxy.invoke(sender, subject, name, given)
    elif about == "HLAfederate" and (action := requests.ABOUT_A_FEDERATE.get(name) or _ADJUSTMENTS.get(name)):
        action(subject, given)


def _set_timing(subject: Federate, given: Given) -> None:
    federation, period = subject.federation, given["HLAreportPeriod"]
    if period < 0:
        raise ValueError("a report period may not be negative")
    assert federation.management is not None
    managed = federation.management.subjects[subject]
    managed.period, managed.due = period, federation.host.now + period


def _set_switches(subject: Federate, given: Given) -> None:
    """All or none."""
    named = [
        name for name in (*switches.FEDERATE_SWITCHES, switches.CONVEY_PRODUCER) if f"HLA{name}" in given
    ]
    chosen = {name: choice(given, f"HLA{name}", _SWITCH) == 1 for name in named}
    directive = subject.resign_directive
    if "HLAautomaticResignAction" in given:
        directive = choice(given, "HLAautomaticResignAction", RESIGN_ACTIONS)
    # Service reporting is the one that can be refused.
    for name in sorted(chosen, key=lambda name: name != "serviceReporting"):
        switches.change(subject, name, chosen[name])
    subject.resign_directive = directive


def _modify_attribute_state(subject: Federate, given: Given) -> None:
    """Gives or takes ownership, and by the standard tells neither federate."""
    federation, attribute = subject.federation, given["HLAattribute"]
    instance, entry = arguments.known_instance(subject, given["HLAobjectInstance"])
    arguments.check_attributes(entry, [attribute])
    ownership = instance.ownerships.get(attribute)
    if ownership and ownership.owner.handle == RTI_HANDLE:
        raise exceptions.AttributeNotOwned("an attribute that the RTI owns cannot change hands")
    if choice(given, "HLAattributeState", ("Unowned", "Owned")) == 0:
        arguments.check_owned(subject, instance, [attribute])
        transfers.release(subject, instance, [attribute], b"")
    elif not arguments.owns(subject, instance, attribute):
        arguments.check_published(subject, entry, [attribute])
        transfers.set_offer(subject, instance, attribute, None)
        transfers.find(instance, attribute).bids.pop(subject, None)
        attribute_owners.change(
            federation, instance, {attribute: attribute_owners.default(subject, entry, attribute)}
        )
        transfers.progress(federation, instance, changed=True)


_ADJUSTMENTS: dict[str, Callable[[Federate, Given], None]] = {
    "HLAsetTiming": _set_timing,
    "HLAsetSwitches": _set_switches,
    "HLAmodifyAttributeState": _modify_attribute_state,
    "HLAsetServiceReporting": lambda subject, given: switches.change(
        subject, "serviceReporting", given["HLAreportingState"]
    ),
    "HLAsetExceptionReporting": lambda subject, given: switches.change(
        subject, "exceptionReporting", given["HLAreportingState"]
    ),
}
