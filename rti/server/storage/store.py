"""Stores and loads saves, and writes the journal and its snapshots."""

from __future__ import annotations

import asyncio
from collections.abc import Mapping

import structlog

from rti.kernel import Kernel, StoreSave
from rti.server.sessions.journaled_state import JournaledState
from rti.server.sessions.session import Framing
from rti.server.settings import Settings, StartError
from rti.server.storage import recovery
from rti.server.storage.journal import Journal
from rti.server.storage.saves import Saves, SavesInMemory, SavesOnDisk
from rti.server.storage.service_reports import ServiceReports
from rti.wire.generated import journal_pb2 as stored

log = structlog.get_logger()


class Storage:
    """The journal's methods raise OSError, after which nothing more may be answered."""

    def __init__(self, settings: Settings, framings: Mapping[str, Framing]) -> None:
        self._settings = settings
        self._saves: Saves = SavesInMemory(settings.memory_save_bytes)
        self._journal: Journal | None = None
        folder = settings.state_dir
        self._reports = ServiceReports(folder)
        if folder is not None:
            self._saves = SavesOnDisk(folder / "saves")
            try:
                folder.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise StartError(f"cannot use {folder} as --state-dir: {error.strerror}") from None
        if folder is None or not settings.journal:
            self.state = JournaledState(Kernel(settings.limits), framings)
            return
        journal = self._journal = Journal(folder)
        try:
            self.state = recovery.recover(journal, framings, settings.limits)
            self.answer_effects()
            self.state.journal = journal
            self._compact(journal)
        except BaseException:
            journal.close()
            raise

    def answer_effects(self) -> None:
        """Stores and loads the saves that the kernel has asked for."""
        while self.state.effects:
            effect = self.state.effects[0]
            fields = {"federation": effect.federation, "label": effect.label}
            if isinstance(effect, StoreSave):
                problem = self._store(effect)
                log.warning("save failed", **fields, why=problem) if problem else log.info("saved", **fields)
            elif problem := self._load(effect.federation, effect.label):
                log.warning("save refused", **fields, why=problem)

    def _store(self, save: StoreSave) -> str | None:
        problem = None
        try:
            self._saves.store(*save)
        except OSError as error:
            problem = error.strerror or str(error)
        self.state.commit(stored.Input(stored=stored.Stored(error=problem)))
        return problem

    def _load(self, federation: str, label: str) -> str | None:
        data = problem = None
        try:
            data = self._saves.load(federation, label)
        except OSError as error:
            problem = error.strerror or str(error)
        refusal = self.state.commit(stored.Input(loaded=stored.Loaded(data=data)))
        return problem or refusal

    def write_ahead(self) -> None:
        """Writes the journal. No client may be answered until this has returned."""
        if self.state.effects:
            self.answer_effects()
        if reports := self.state.kernel.take_service_reports():
            self._reports.write(reports)
        if (journal := self._journal) is not None:
            journal.write()
            # Waiting for twice the snapshot's size keeps the cost per input flat, however large the state.
            if journal.input_bytes > max(self._settings.journal_bytes, 2 * journal.snapshot_bytes):
                self._compact(journal)

    async def reach_disk(self) -> None:
        if self._journal is not None and self._journal.unsynced:
            await asyncio.to_thread(self._journal.sync)

    def close(self, *, cleanly: bool) -> None:
        """A clean stop leaves a snapshot alone, which a later release can read too."""
        if (journal := self._journal) is not None:
            self._journal = self.state.journal = None
            try:
                if cleanly:
                    self._compact(journal)
            finally:
                journal.close()

    def _compact(self, journal: Journal) -> None:
        self.answer_effects()
        journal.start_over(recovery.take_snapshot(self.state, self._settings.limits))
