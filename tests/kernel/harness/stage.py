"""An RTI and its federates, as a story sees them.

a, b = rti.join("a", "b")
a.reserveObjectInstanceName("Argo")                       # any call, with names in place of handles
a.hears(the.objectInstanceNameReservationSucceeded())     # exactly these callbacks, with the fields given
b.cannot("IllegalName").reserveObjectInstanceName("")     # refused, with nothing changed
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from rti.kernel import Limits
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import FLOAT_TIME, TIME_KINDS
from tests.kernel.harness.fleet import fleet
from tests.kernel.harness.transports import open_listener
from tests.kernel.harness.wording import Wording, by_field

FEDERATION = "Fleet"
FAULT = "a fault in the RTI"
FORGED = b"\xde\xad\xbe\xef"


class Callback(NamedTuple):
    name: str
    fields: dict


class _Callbacks:
    def __getattr__(self, name):
        descriptor = pb.CallbackRequest.DESCRIPTOR.fields_by_name[name].message_type
        return lambda *arguments, **keywords: Callback(name, by_field(descriptor, arguments, keywords))


the = _Callbacks()


def through(*transports):
    """Marks a story that makes sense at these transports only."""

    def mark(story):
        story.transports = transports
        return story

    return mark


@dataclass
class Record:
    """The calls that succeeded, the callbacks that a story expected, and the refusals by call."""

    calls: set = field(default_factory=set)
    callbacks: set = field(default_factory=set)
    refusals: set = field(default_factory=set)


class Rti:
    def __init__(self, transport, folder, record=None):
        self.transport_name, self.folder, self.record = transport, folder, record or Record()
        self.now = 1000.0
        self.transport = None
        self.restart()

    def restart(self, **limits):
        """A new server with the same state folder."""
        if self.transport:
            self.transport.close()
        self.transport = open_listener(self.transport_name, Limits(**limits), self.folder, lambda: self.now)
        self.wording, self._created = Wording(), False

    def open(self):
        return Federate(self)

    def connect(self):
        federate = self.open()
        federate.connect()
        return federate

    def create(self, *switches, modules=None, time=FLOAT_TIME.name):
        """Says how the federation is to be created, when the first federate joins."""
        self.wording.use(tuple(modules or [fleet(*switches)]))
        self.wording.time_kind = TIME_KINDS[time]

    def join(self, *names, kind="boat"):
        if not self.wording.batches[0]:
            self.create()
        federates = [self.connect() for _ in names]
        if not self._created:
            modules, time = self.wording.batches[0], self.wording.time_kind.name
            federates[0].createFederationExecutionWithModulesAndTime(FEDERATION, modules, time)
            self._created = True
        for federate, name in zip(federates, names, strict=True):
            federate.joinFederationExecutionWithName(name, kind, FEDERATION)
        return federates if len(names) > 1 else federates[0]

    def lose(self, federate):
        self.transport.cut(federate.link)

    def evict(self, federate, reason):
        self.transport.evict(lambda kernel: kernel.federations[FEDERATION].federates[federate.handle], reason)

    def operate(self, name, *arguments):
        self.transport.operate(name, FEDERATION, *arguments)

    def inspect(self, look):
        return self.transport.inspect(lambda kernel: look(kernel.federations[FEDERATION]))

    def wait(self, seconds):
        self.now += seconds
        self.transport.tick()

    def state(self):
        """Everything that the kernel holds; or nothing where reports are made, since a refusal is reported."""
        if self.transport_name != "kernel":
            return None
        return self.transport.inspect(
            lambda kernel: any(each.reporting for each in kernel.federations.values()) or kernel.snapshot()
        )


class Federate:
    def __init__(self, rti):
        self.rti, self.link = rti, rti.transport.open()
        self.name = self.handle = None

    def __getattr__(self, service):
        if f"{service}Request" not in pb.CallRequest.DESCRIPTOR.fields_by_name:
            raise AttributeError(service)
        return lambda *arguments, **keywords: self._call(service, arguments, keywords)

    def _call(self, service, arguments, keywords):
        __tracebackhide__ = True
        wording, record = self.rti.wording, self.rti.record
        request = wording.request(service, arguments, keywords)
        response = self.rti.transport.call(self.link, request)
        if response.HasField("exceptionData"):
            name, details = response.exceptionData.exceptionName, response.exceptionData.details
            assert details and FAULT not in details, details
            record.refusals.add((service, name))
            raise getattr(exceptions, name)(details)
        record.calls.add(service)
        result = getattr(response, f"{service}Response")
        assert response.HasField(f"{service}Response")
        if service.startswith("join"):
            self.handle = result.result.federateHandle.data
            self.name = getattr(getattr(request, f"{service}Request"), "federateName", "")
            if self.name:
                wording.federates[self.handle] = self.name
        return next(iter(wording.fields(result).values()), None)

    def cannot(self, exception, saying=""):
        return _Refused(self, exception, saying)

    def take(self):
        """The callbacks since it last looked."""
        envelopes = [each.ListFields()[0] for each in self.rti.transport.take(self.link)]
        return [Callback(kind.name, self.rti.wording.fields(content)) for kind, content in envelopes]

    def hears(self, *expected):
        """Holds that exactly these came, in this order, and gives them in full."""
        __tracebackhide__ = True
        heard = self.take()
        shown = [
            Callback(name, {key: fields.get(key) for key in wanted.fields})
            for (name, fields), wanted in zip(heard, expected, strict=False)
        ]
        assert [*shown, *heard[len(shown) :]] == list(expected), heard
        self.rti.record.callbacks.update(callback.name for callback in expected)
        return [callback.fields for callback in heard]

    def hears_nothing(self):
        __tracebackhide__ = True
        self.hears()


class _Refused:
    def __init__(self, federate, exception, saying):
        self._federate, self._exception, self._saying = federate, exception, saying

    def __getattr__(self, service):
        def attempt(*arguments, **keywords):
            __tracebackhide__ = True
            rti = self._federate.rti
            if rti.transport_name == "kernel":
                # Any call notes when its sender was last heard.
                rti.transport.call(self._federate.link, pb.CallRequest())
            before = rti.state()
            try:
                getattr(self._federate, service)(*arguments, **keywords)
            except exceptions.RTIexception as refusal:
                assert type(refusal).__name__ == self._exception and self._saying in str(refusal), repr(
                    refusal
                )
            else:
                raise AssertionError(f"{service} did not raise {self._exception}")
            assert rti.state() == before, f"{service} was refused, yet changed something"

        return attempt
