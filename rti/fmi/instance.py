"""One running instance of an FMU's native code.

FMPy loads the library and makes the occasional calls. The calls of every step go straight to the library, with
buffers that are made once, which costs a fraction of FMPy's wrappers.
"""

import ctypes
import math
import os
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from ctypes import byref, c_bool, c_double, c_size_t
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any, ClassVar

from rti.fmi.archive import open_archive
from rti.fmi.call_record import IDLE, open_call_record
from rti.fmi.description import Description
from rti.fmi.errors import FmuError
from rti.fmi.variables import Variable, flattened, nested

_WARNING, _DISCARD = 1, 2
_STATUS_NAMES = dict(enumerate(("OK", "Warning", "Discard", "Error", "Fatal", "Pending")))
_FMI2_TERMINATED = 3
_C_TYPES: dict[str, Any] = {
    "Real": c_double,
    "Integer": ctypes.c_int,
    "Float32": ctypes.c_float,
    "Float64": c_double,
    "Boolean": c_bool,
    "String": ctypes.c_char_p,
    "Binary": ctypes.c_void_p,
    **{
        f"{sign}Int{bits}": getattr(ctypes, f"c_{sign.lower()}int{bits}")
        for sign in ("", "U")
        for bits in (8, 16, 32, 64)
    },
}

Reader = Callable[[], list[Any]]
Writer = Callable[[list[Any]], None]


class Instance:
    """Has a folder, and so a copy of the library, of its own. So instances share no global variables."""

    _living: ClassVar[list["Instance"]] = []
    """FMPy's formatter for FMI 2 messages serves one logger per process, which has to find the instance."""
    _callbacks: ClassVar[Any] = None

    def __init__(self, name: str, description: Description, folder: Path) -> None:
        self._name, self._description = name, description
        self._version = description.version
        self._messages: deque[tuple[float, str]] = deque(maxlen=3)
        self.time = 0.0
        """The logical time of the last call, for messages."""
        with open_archive(description.path) as archive:
            archive.unpack(folder / "files")
        self._record = open_call_record(folder, self._title)
        self._living.append(self)
        with self._call("could not be loaded"):
            self._slave = self._instantiate((folder / "files").absolute())
        self._handle = ctypes.c_void_p(self._slave.component)
        self._point, self._size, self._terminate = c_double(), c_double(), c_bool()
        self._do_step = self._function("DoStep")
        self._step_arguments: tuple[Any, ...] = (self._handle, self._point, self._size, ctypes.c_int(1))
        if self._version == 3:
            results: tuple[Any, ...] = (c_bool(), self._terminate, c_bool(), c_double())
            self._step_arguments = (*self._step_arguments[:3], c_bool(True), *map(byref, results))

    @property
    def _title(self) -> str:
        return f"the FMU '{self._name}' ({self._description.path.name})"

    def initialise(
        self, values: Sequence[tuple[Variable, Any]], start: float, stop: float, tolerance: float | None
    ) -> None:
        def write(chosen: Callable[[str], bool]) -> None:
            for variable, value in values:
                if chosen(variable.causality):
                    self.writer([variable])([value])

        slave = self._slave
        with self._call("could not be initialised"):
            if any(variable.causality == "structuralParameter" for variable, _ in values):
                slave.enterConfigurationMode()
                write(lambda causality: causality == "structuralParameter")
                slave.exitConfigurationMode()
            write(lambda causality: causality not in ("structuralParameter", "input"))
            if self._version == 2:
                slave.setupExperiment(tolerance, start, stop)
                slave.enterInitializationMode()
            else:
                slave.enterInitializationMode(tolerance, start, stop)
            write(lambda causality: causality == "input")
            slave.exitInitializationMode()

    def do_step(self, point: float, size: float) -> bool:
        """Steps from the FMU's own time `point`. False if the FMU has asked to end the simulation."""
        self._point.value, self._size.value = point, size
        record = self._record
        record[0] = self.time
        try:
            status = self._do_step(*self._step_arguments)
        except OSError as error:  # Windows turns a crash into this.
            raise self._error(f"crashed in the step from time {self.time:g}: {error}") from None
        record[0] = IDLE
        if status in (0, _WARNING):
            return not self._terminate.value
        if status == _DISCARD and self._has_ended():
            return False
        hint = "; a smaller step may help" if status == _DISCARD else ""
        raise self._error(
            f"failed in the step from time {self.time:g}: {self._status('DoStep', status)}{hint}"
        )

    def reader(self, variables: Sequence[Variable]) -> Reader:
        """A function that gets these variables' values, with one call for each type."""
        parts = [(places, self._reader(group)) for places, group in self._by_type(variables)]
        if len(parts) == 1:
            return parts[0][1]

        def read() -> list[Any]:
            values: list[Any] = [None] * len(variables)
            for places, read_part in parts:
                for place, value in zip(places, read_part(), strict=True):
                    values[place] = value
            return values

        return read

    def writer(self, variables: Sequence[Variable]) -> Writer:
        """A function that sets these variables to values that they have checked."""
        parts = [(places, self._writer(group)) for places, group in self._by_type(variables)]
        if len(parts) == 1:
            return parts[0][1]

        def write(values: list[Any]) -> None:
            for places, write_part in parts:
                write_part([values[place] for place in places])

        return write

    def save_state(self) -> bytes:
        with self._call("could not save its state"):
            state = self._slave.getFMUState()
            data: bytes = self._slave.serializeFMUState(state)
            self._slave.freeFMUState(state)
        return data

    def restore_state(self, data: bytes) -> None:
        with self._call("could not restore its state"):
            state = self._slave.deserializeFMUState(data)
            self._slave.setFMUState(state)
            self._slave.freeFMUState(state)
        self._terminate.value = False

    def close(self) -> None:
        with self._call("could not terminate"):
            self._slave.terminate()
            self._slave.freeInstance()
        self._living.remove(self)

    def _instantiate(self, folder: Path) -> Any:
        from fmpy import fmi2, fmi3

        description, working_folder = self._description, os.getcwd()
        kind = fmi2.FMU2Slave if self._version == 2 else fmi3.FMU3Slave
        try:
            slave = kind(
                guid=description.token,
                modelIdentifier=description.identifier,
                unzipDirectory=str(folder),
                instanceName=self._name,
            )
        finally:
            os.chdir(working_folder)  # FMPy leaves it changed when the library cannot be loaded.
        if self._version == 2:
            slave.instantiate(callbacks=self._fmi2_callbacks())
        else:
            slave.instantiate(logMessage=lambda _, status, category, text: self._log(status, text))
        return slave

    @classmethod
    def _fmi2_callbacks(cls) -> Any:
        from fmpy import calloc, fmi2, free

        def log(_: int, name: bytes, status: int, category: bytes, text: bytes | None) -> None:
            # The name that an FMU gives is not always the one that it was given.
            calling = (each for each in cls._living if each._record[0] != IDLE)  # noqa: SLF001  (of this same class)
            next(calling, cls._living[-1])._log(status, text)  # noqa: SLF001

        if cls._callbacks is None:
            cls._callbacks = fmi2.fmi2CallbackFunctions(
                logger=fmi2.fmi2CallbackLoggerTYPE(log),
                allocateMemory=fmi2.fmi2CallbackAllocateMemoryTYPE(calloc),
                freeMemory=fmi2.fmi2CallbackFreeMemoryTYPE(free),
            )
            with suppress(OSError):  # Where FMPy has no formatter, messages keep their % marks.
                from fmpy.logging import addLoggerProxy

                addLoggerProxy(byref(cls._callbacks))
        return cls._callbacks

    def _log(self, status: int, text: bytes | None) -> None:
        message = " ".join((text or b"").decode(errors="backslashreplace").split())
        print(f"{self._name}: [{_STATUS_NAMES.get(status, status)}] {message}", file=sys.stderr)
        if status:
            self._messages.append((self.time, message))

    def _has_ended(self) -> bool:
        if self._version == 3:
            return self._terminate.value
        with suppress(FmuError), self._call("could not give its status"):
            return bool(self._slave.getBooleanStatus(_FMI2_TERMINATED))
        return False

    @contextmanager
    def _call(self, failure: str) -> Iterator[None]:
        self._record[0] = self.time
        try:
            yield
        except FmuError:
            raise
        except Exception as error:  # FMPy raises plain exceptions.
            raise self._error(f"{failure}: {str(error).rstrip('.')}") from None
        finally:
            self._record[0] = IDLE

    def _error(self, what: str) -> FmuError:
        self._record[0] = IDLE
        said = " ".join(message for time, message in self._messages if time == self.time)
        return FmuError(f"{self._title} {what}" + (f". It said: {said}" if said else ""))

    def _status(self, function: str, status: int) -> str:
        return f"fmi{self._version}{function} returned {_STATUS_NAMES.get(status, status)}"

    def _function(self, name: str) -> Any:
        """Without FMPy's argument types, whose checks are most of a call's cost."""
        return self._slave.dll[f"fmi{self._version}{name}"]

    def _c_type_name(self, variable: Variable) -> str:
        if variable.type == "Enumeration":
            return "Integer" if self._version == 2 else "Int64"
        return variable.type

    def _by_type(self, variables: Sequence[Variable]) -> list[tuple[list[int], list[Variable]]]:
        places: dict[str, list[int]] = {}
        for place, variable in enumerate(variables):
            places.setdefault(self._c_type_name(variable), []).append(place)
        return [(group, [variables[place] for place in group]) for group in places.values()]

    def _transfer(self, verb: str, variables: list[Variable]) -> tuple[Callable[[], None], Any, Any]:
        """A call that gets or sets variables of one type, its buffer, and that for the sizes of binaries."""
        name = self._c_type_name(variables[0])
        count = sum(math.prod(variable.shape) for variable in variables)
        c_type = ctypes.c_int if (self._version, name) == (2, "Boolean") else _C_TYPES[name]
        buffer, sizes = (c_type * count)(), (c_size_t * (count if name == "Binary" else 0))()
        references = (ctypes.c_uint32 * len(variables))(*(variable.reference for variable in variables))
        arguments = (
            *(self._handle, byref(references), c_size_t(len(variables))),
            *([byref(sizes)] if name == "Binary" else []),
            byref(buffer),
            *([c_size_t(count)] if self._version == 3 else []),
        )
        function, record = self._function(verb + name), self._record

        def failure(cause: str) -> FmuError:
            names = ", ".join(f"'{variable.name}'" for variable in variables[:10])
            return self._error(f"could not {verb.lower()} {names} at time {self.time:g}: {cause}")

        def call() -> None:
            before, record[0] = record[0], self.time
            try:
                status = function(*arguments)
            except OSError as error:
                raise failure(f"it crashed: {error}") from None
            record[0] = before
            if status and status != _WARNING:
                raise failure(self._status(verb + name, status))

        return call, buffer, sizes

    def _reader(self, variables: list[Variable]) -> Reader:
        call, buffer, sizes = self._transfer("Get", variables)
        decoders: dict[str, Reader] = {
            "Boolean": lambda: list(map(bool, buffer)),
            "String": lambda: [(text or b"").decode(errors="backslashreplace") for text in buffer],
            "Binary": lambda: [
                ctypes.string_at(address, size) if address else b""
                for address, size in zip(buffer, sizes, strict=True)
            ],
        }
        decode = decoders.get(variables[0].type)
        shapes = [variable.shape for variable in variables]
        spans = list(pairwise(accumulate(map(math.prod, shapes), initial=0))) if any(shapes) else None

        def read() -> list[Any]:
            call()
            values: list[Any] = decode() if decode else buffer[:]
            if spans is None:
                return values
            return [
                nested(values[start:end], shape) for (start, end), shape in zip(spans, shapes, strict=True)
            ]

        return read

    def _writer(self, variables: list[Variable]) -> Writer:
        call, buffer, sizes = self._transfer("Set", variables)
        kind, shapes = variables[0].type, [variable.shape for variable in variables]
        has_arrays = any(shapes)

        def write(values: list[Any]) -> None:
            if has_arrays:
                values = [item for pair in zip(values, shapes, strict=True) for item in flattened(*pair)]
            if kind == "String":
                values = [text.encode(errors="backslashreplace") for text in values]
            elif kind == "Binary":
                sizes[:] = list(map(len, values))
                alive = [ctypes.create_string_buffer(data) for data in values]
                values = list(map(ctypes.addressof, alive))
            buffer[:] = values
            call()

        return write
