"""Takes part in saves and restores, inside whichever call happens to be waiting.

Calls that a save refused are part of the saved state, like the events not yet taken. So a restored federate
stands exactly where it stood: inside the same wait, with the same calls still to be made.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from rti.client import events
from rti.client.connection.call_queue import Sent
from rti.client.connection.messages import read_fields
from rti.client.connection.operations import NotYet, Operation
from rti.wire import exceptions
from rti.wire import messages as pb

if TYPE_CHECKING:
    from rti.client.objects.instance import ObjectInstance
    from rti.client.objects.regions import Region
    from rti.client.save.state_file import State
    from rti.client.state.joined_federate import JoinedFederate

_SUPERSEDED = pb.CallResponse(
    exceptionData=pb.ExceptionData(
        exceptionName="RestoreInProgress", details="the federation was restored before this call took effect"
    )
).SerializeToString()


class Hooks(NamedTuple):
    save: Callable[[], bytes]
    restore: Callable[[bytes], object]


class Saving:
    def __init__(self, member: JoinedFederate, folder: Path) -> None:
        self._member, self._folder = member, folder
        self.hooks: dict[str, Hooks] = {}
        self.restoring = False
        self.restores = 0
        self.inherited_points: set[str] = set()
        """Those that the restored federate was waiting at. It may wait there again, unless it advances first."""
        self.label = ""
        self.outcome: events.Event | None = None
        """Of the last save, if one has ended since this federate last asked for one."""
        self._saved_name = member.name
        self._storing: Sent | None = None
        self._fetched: State | Exception | None = None
        self._before: State | None = None
        """What to go back to if the restore fails elsewhere."""
        self._reusable: list[ObjectInstance | Region] = []
        self._calls: list[Sent] = []

    def _automatic(self) -> bool:
        """A federate ambassador answers for itself."""
        return self._member.raw_callbacks is None

    def _settle(self) -> None:
        """Makes sure that every call has either taken effect or been postponed."""
        call_queue = self._member.call_queue
        call_queue.holding = True
        call_queue.flush()
        if call_queue.unanswered:
            raise NotYet(call_queue.all_answered())

    def _report(self, service: str, *arguments: Any) -> None:
        """A refusal means only that the save or restore has been aborted, which a callback will say."""
        self._member.call_queue.submit(service, *arguments)
        self._member.call_queue.flush()

    def save(self, label: str) -> None:
        member, self.label = self._member, label
        self._settle()
        if not self._automatic():
            return
        try:
            if self._storing is None:
                self._report("federateSaveBegun")
                self._store()
            else:
                storing, self._storing = self._storing, None
                # Whoever aborted the save has made its state unwanted.
                with suppress(exceptions.SaveNotInitiated, exceptions.FederateHasNotBegunSave):
                    member.call_queue.result(storing)
        except NotYet:
            raise
        except BaseException:
            self._report("federateSaveNotComplete")
            raise
        self._report("federateSaveComplete")

    def _store(self) -> None:
        from rti.client.save import state_file

        member = self._member
        data = state_file.dump(state_file.capture(member))
        if member.call_queue.extended:
            self._storing = member.call_queue.submit("storeFederateState", data)
            self._settle()
        else:
            state_file.write(self._folder, (member.federation, self.label, member.name), data)

    def end_save(self, failure: Any) -> events.Event:
        from rti.client.save import state_file

        member = self._member
        member.call_queue.resume()
        if not member.call_queue.extended:
            state_file.confirm(self._folder, (member.federation, self.label, member.name), failure is None)
        event = (
            events.NotSaved(self.label, self._reason(failure))
            if failure is not None
            else events.Saved(self.label)
        )
        self.outcome = event
        return event

    def _reason(self, failure: Any) -> str:
        return str(read_fields(failure, self._member.clock.kind)[0].name)

    def begin_restore(self) -> None:
        self._member.call_queue.holding = self.restoring = True

    def restore(self, label: str, name: str) -> None:
        from rti.client.save import state_file

        member, self.label, self._saved_name = self._member, label, name
        if not self._automatic():
            return
        if self._fetched is None:
            raise NotYet(self._fetch(label, name))
        self._settle()
        state, self._fetched = self._fetched, None
        try:
            if isinstance(state, Exception):
                raise state
            self._reusable = [*member.instances.values(), *member.regions.values()]
            self._before = state_file.capture(member, hooks_may_fail=True)
            self._calls = state_file.apply(member, state, self._reusable)
        except BaseException:
            self._report("federateRestoreNotComplete")
            raise
        self._report("federateRestoreComplete")

    def _fetch(self, label: str, name: str) -> Operation[None]:
        from rti.client.save import state_file

        member = self._member
        try:
            if member.call_queue.extended:
                data = yield from member.call_queue.ask("fetchFederateState")
            else:
                data = state_file.read(self._folder, (member.federation, label, name))
            state = state_file.load(data, f"the state of {name!r} in save {label!r}")
            yield from member.handle_cache.learn(map(member.handle_cache.define, state["published"]))
            self._fetched = state
        except exceptions.RTIexception as error:
            member.call_queue.check_open()
            self._fetched = error

    def end_restore(self, failure: Any) -> events.Event:
        from rti.client.save import state_file

        member, before, self._before = self._member, self._before, None
        reusable, self._reusable, self.restoring = self._reusable, [], False
        if failure is not None:
            if before is not None:
                state_file.apply(member, before, reusable)
            member.call_queue.resume()
            return events.NotRestored(self.label, self._reason(failure))
        # It has taken a saved federate's place, and the RTI now knows it by that one's name.
        member.name = member.call_queue.joined_as = self._saved_name
        # What was asked for before the restore belongs to a course of events that has been abandoned.
        for call in member.call_queue.postponed():
            call._response = _SUPERSEDED
        member.call_queue.resume(instead=self._calls)
        self._calls = []
        self.restores += 1
        self.inherited_points = set(member.reached)
        return events.Restored(self.label)
