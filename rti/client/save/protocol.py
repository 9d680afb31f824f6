"""Takes part in saves and restores, inside whichever call happens to be waiting.

Calls that a save refused are part of the saved state, like the events not yet taken. So a restored federate
stands exactly where it stood: inside the same wait, with the same calls still to be made.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from rti.client import events
from rti.client.connection.call_queue import Call
from rti.client.connection.messages import read_fields
from rti.client.connection.operations import NotYet, Operation
from rti.client.state.callback_effects import Callback
from rti.client.state.federate_state import FederateState, InstanceRecord, RegionRecord
from rti.wire import exceptions
from rti.wire import messages as pb

_SUPERSEDED = pb.CallResponse(
    exceptionData=pb.ExceptionData(
        exceptionName="RestoreInProgress", details="the federation was restored before this call took effect"
    )
).SerializeToString()


class SaveProtocol:
    """Like any handler of a callback, each of these may run twice. The state file is imported on first use."""

    def __init__(self, state: FederateState, folder: Path) -> None:
        self._state, self._folder = state, folder
        self._reported = False
        """Whether this federate has told the RTI how its part of the present save or restore went."""
        self._saved_name = state.name
        self._storing: Call | None = None
        self._fetched: dict[str, Any] | Exception | None = None
        self._before: dict[str, Any] | None = None
        """What to go back to if the restore fails elsewhere."""
        self._reusable: list[InstanceRecord | RegionRecord] = []
        self._calls: list[Call] = []

    def handlers(self) -> dict[str, Callable[[Callback], events.Event | None]]:
        return {
            "initiateFederateSave": lambda callback: self._save(callback.message.label),
            "initiateFederateSaveWithTime": lambda callback: self._save(callback.message.label),
            "federationSaved": lambda _: self._end_save(None),
            "federationNotSaved": lambda callback: self._end_save(callback.message),
            "federationRestoreBegun": lambda _: self._begin_restore(),
            "initiateFederateRestore": lambda callback: self._restore(callback.message),
            "federationRestored": lambda _: self._end_restore(),
            "federationNotRestored": lambda callback: self._fail_restore(callback.message),
        }

    def _has_part_to_play(self) -> bool:
        """A federate ambassador answers for itself."""
        return self._state.raw_callbacks is None and not self._reported

    def _settle(self) -> None:
        """Makes sure that every call has either taken effect or been postponed."""
        call_queue = self._state.call_queue
        call_queue.holding = True
        call_queue.flush()
        if call_queue.unanswered:
            raise NotYet(call_queue.all_answered())

    def _report(self, service: str) -> None:
        """A refusal means only that the save or restore has been aborted, which a callback will say."""
        self._state.call_queue.submit(service)
        self._reported = True
        self._state.call_queue.flush()

    def _file_names(self, name: str) -> tuple[str, str, str]:
        return self._state.federation, self._state.saving.label, name

    def _save(self, label: str) -> None:
        self._state.saving.label = label
        if self._reported:
            return
        self._settle()
        if not self._has_part_to_play():
            return
        try:
            if self._storing is None:
                self._store()
            else:
                # Whoever aborted the save has made its state unwanted.
                with suppress(exceptions.SaveNotInitiated, exceptions.FederateHasNotBegunSave):
                    self._state.call_queue.result(self._storing)
        except (NotYet, KeyboardInterrupt):
            raise
        except BaseException as error:
            if self._state.call_queue.extended:
                cause = str(error).encode(errors="replace").decode()[:500]
                self._state.call_queue.submit("storeFederateState", b"", cause)
            self._report("federateSaveNotComplete")
            raise
        self._report("federateSaveComplete")

    def _store(self) -> None:
        from rti.client.save import state_file

        state = self._state
        state.call_queue.submit("federateSaveBegun")
        state.call_queue.flush()
        data = state_file.dump(state_file.capture(state))
        if state.call_queue.extended:
            self._storing = state.call_queue.submit("storeFederateState", data, "")
            self._settle()
        else:
            state_file.write(self._folder, self._file_names(state.name), data)

    def _end_save(self, failure: Any) -> events.Event:
        from rti.client.save import state_file

        state, label = self._state, self._state.saving.label
        self._reported, self._storing = False, None
        state.call_queue.resume()
        if not state.call_queue.extended:
            state_file.confirm(self._folder, self._file_names(state.name), failure is None)
        event = events.Saved(label) if failure is None else events.NotSaved(label, self._reason(failure))
        state.saving.outcome = event
        return event

    def _reason(self, failure: Any) -> str:
        return str(read_fields(failure, self._state.clock.kind)[0].name)

    def _begin_restore(self) -> None:
        self._state.call_queue.holding = self._state.saving.restoring = True

    def _restore(self, message: Any) -> None:
        from rti.client.save import state_file

        state = self._state
        state.saving.label, self._saved_name = message.label, message.federateName
        if not self._has_part_to_play():
            return
        if self._fetched is None:
            raise NotYet(self._fetch(message.label, message.federateName))
        self._settle()
        try:
            if isinstance(self._fetched, Exception):
                raise self._fetched
            if self._before is None:
                self._reusable = [*state.instances.values(), *state.regions.values()]
                self._before = state_file.capture(state, hooks_may_fail=True)
            self._calls = state_file.apply(state, self._fetched, self._reusable)
        except KeyboardInterrupt:
            raise
        except BaseException:
            self._report("federateRestoreNotComplete")
            raise
        self._report("federateRestoreComplete")

    def _fetch(self, label: str, name: str) -> Operation[None]:
        from rti.client.save import state_file

        state = self._state
        try:
            if state.call_queue.extended:
                data = yield from state.call_queue.ask("fetchFederateState")
            else:
                data = state_file.read(self._folder, self._file_names(name))
            saved = state_file.load(data, f"the state of {name!r} in save {label!r}")
            yield from state.handle_cache.learn(map(state.handle_cache.define, saved["published"]))
            self._fetched = saved
        except exceptions.RTIexception as error:
            state.call_queue.check_open()
            self._fetched = error

    def _fail_restore(self, failure: Any) -> events.Event:
        from rti.client.save import state_file

        state = self._state
        try:
            if self._before is not None:
                state_file.apply(state, self._before, self._reusable)
        except Exception:
            self._forget_restore()
            raise
        self._forget_restore()
        state.call_queue.resume()
        return events.NotRestored(state.saving.label, self._reason(failure))

    def _end_restore(self) -> events.Event:
        state, saving = self._state, self._state.saving
        if saving.restoring:
            # It has taken a saved federate's place, and the RTI now knows it by that one's name.
            state.name = state.call_queue.joined_as = self._saved_name
            # What was asked for before the restore belongs to a course of events that has been abandoned.
            for call in state.call_queue.postponed():
                call.response, call.refused = _SUPERSEDED, True
            state.call_queue.resume(instead=self._calls)
            saving.inherited_points = set(state.reached)
            saving.restores, saving.restoring = saving.restores + 1, False
        self._forget_restore()
        return events.Restored(saving.label)

    def _forget_restore(self) -> None:
        self._before, self._fetched, self._reusable, self._calls = None, None, [], []
        self._reported = self._state.saving.restoring = False
