"""What differs between Windows, macOS and Linux. No other module asks whether it runs on the first two.

It imports little at the top, because every federate loads it.
"""

from __future__ import annotations

import contextlib
import os
import signal
import socket
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

WINDOWS = sys.platform == "win32"

# Clocks

if sys.platform == "win32":
    _ORIGIN = time.monotonic() - time.perf_counter()

    def monotonic() -> float:
        """`time.monotonic()` without the steps of 15.6 ms that it takes before Python 3.13."""
        return _ORIGIN + time.perf_counter()

else:

    def monotonic() -> float:
        return time.monotonic()


def request_precise_timers() -> None:
    """Windows otherwise ends this process's timed waits up to 15.6 ms late."""
    if sys.platform == "win32":
        import ctypes

        ctypes.WinDLL("winmm").timeBeginPeriod(1)


# Command lines


def join_command(words: Sequence[str]) -> str:
    """A line to paste into a shell. On Windows it suits PowerShell, and also cmd.exe unless a word needs '...'."""
    import shlex

    return " ".join(map(_quote_for_windows if WINDOWS else shlex.quote, words))


def _quote_for_windows(word: str) -> str:
    if word and all(letter.isalnum() or letter in "_-+=:./\\" for letter in word):
        return word
    # PowerShell takes typographic quotes for plain ones. A last backslash would escape the closing quote.
    if set(word).isdisjoint('$`"%\u201c\u201d\u201e') and not word.endswith("\\"):
        return f'"{word}"'
    return "'" + "".join(letter * (1 + (letter in "'\u2018\u2019\u201a\u201b")) for letter in word) + "'"


def split_command(text: str) -> list[str]:
    """On Windows a backslash is part of a path. Raises ValueError if a quote is left open."""
    import shlex

    words = shlex.shlex(text, posix=True)
    words.whitespace_split, words.commenters, words.escape = True, "", "" if WINDOWS else "\\"
    return list(words)


# Files


def sync_file(descriptor: int) -> None:
    """Returns once the data is on the drive. macOS's fsync leaves it in the drive's cache."""
    if sys.platform == "darwin":
        import fcntl

        with contextlib.suppress(OSError):  # Not every file system can.
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
            return
    os.fsync(descriptor)


def rename_over(source: Path, target: Path) -> None:
    """Windows refuses while anybody has either file open, as a virus scanner briefly does."""
    for attempt in range(10 if WINDOWS else 0):
        with contextlib.suppress(PermissionError):
            os.replace(source, target)
            return
        time.sleep(0.002 * 2**attempt)
    os.replace(source, target)


def allow_many_sockets() -> None:
    """The usual 1,024 open files would be a limit on federates that nobody chose."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, min(hard % 2**32, 65_536)), hard))


# Sockets


def connect(address: tuple[str, int], timeout: float) -> socket.socket:
    """As `socket.create_connection`, but IPv4 first on loopback, and told at once there if nobody listens."""
    found = socket.getaddrinfo(*address, type=socket.SOCK_STREAM)
    failure = OSError(f"{address[0]} has no address")
    for family, kind, protocol, _, place in sorted(found, key=lambda entry: entry[4][0] != "127.0.0.1"):
        try:
            with contextlib.ExitStack() as on_failure:
                sock = on_failure.enter_context(socket.socket(family, kind, protocol))
                sock.settimeout(timeout)
                if WINDOWS and str(place[0]).startswith(("127.", "::1")):
                    # SIO_TCP_INITIAL_RTO, with no second SYN: Windows would go on trying for 2 s.
                    _control_socket(sock.fileno(), 0x98000011, b"\xff\xff\xfe\0")
                sock.connect(place)
                on_failure.pop_all()
                return sock
        except OSError as error:
            failure = error
    raise failure


def socket_waiter(number: int, *, writing: bool) -> Callable[[float], object]:
    """A function that waits so many milliseconds for a socket, and tells whether it is ready or has been closed."""
    import select

    if sys.platform != "win32":
        poller = select.poll()
        poller.register(number, select.POLLOUT if writing else select.POLLIN)
        return poller.poll
    readers, writers = ([], [number]) if writing else ([number], [])

    def wait(milliseconds: float) -> bool:
        try:
            return any(select.select(readers, writers, [], milliseconds / 1000))
        except OSError:  # Another thread has closed it, which the next read or write reports.
            return True

    return wait


def acknowledge_every_segment(number: int) -> None:
    """Turns a socket's delayed acknowledgements off for good, which Linux cannot."""
    if WINDOWS:
        _control_socket(number, 0x98000017, b"\1\0\0\0")  # SIO_TCP_SET_ACK_FREQUENCY
    elif sys.platform == "darwin":
        with contextlib.suppress(OSError), socket.socket(fileno=os.dup(number)) as sock:
            sock.setsockopt(socket.IPPROTO_TCP, 0x103, 1)  # TCP_SENDMOREACKS


def _control_socket(number: int, code: int, value: bytes) -> None:
    """A Windows that does not know the code goes on without it."""
    if sys.platform == "win32":
        import ctypes

        handle, returned = ctypes.c_size_t(number), ctypes.byref(ctypes.c_ulong())
        ctypes.windll.ws2_32.WSAIoctl(
            handle, ctypes.c_ulong(code), value, len(value), None, 0, returned, None, None
        )


# Processes

STOP_EVENT_VARIABLE = "RTI_STOP_EVENT"
"""On Windows, the name of the event that stands for SIGTERM from the launcher."""


def on_stop_signals(loop: Any, stop: Callable[[], None]) -> None:
    """Has an asyncio loop call `stop` at Ctrl-C, Ctrl-Break and SIGTERM."""
    if sys.platform == "win32":
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGBREAK):
            signal.signal(number, lambda *_: loop.call_soon_threadsafe(stop))
    else:
        for number in (signal.SIGINT, signal.SIGTERM):
            loop.add_signal_handler(number, stop)


def listen_for_stop(name: str) -> None:
    """Windows cannot send SIGTERM. So the launcher sets an event, upon which this process raises the signal itself."""
    import threading

    def wait() -> None:
        if _windows("WaitForSingleObject", event, 0xFFFFFFFF) == 0:
            signal.raise_signal(signal.SIGTERM)

    if WINDOWS and (event := _windows("CreateEventW", None, True, False, name)):
        threading.Thread(target=wait, name="rti-stop", daemon=True).start()


def resident_bytes() -> int:
    if WINDOWS:
        import ctypes

        counters = (ctypes.c_size_t * 9)()  # PROCESS_MEMORY_COUNTERS
        _windows("K32GetProcessMemoryInfo", -1, counters, ctypes.sizeof(counters))
        return int(counters[2])
    if sys.platform == "linux":
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    import subprocess

    return 1024 * int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(os.getpid())]))


def _windows(function: str, *arguments: Any, library: str = "kernel32") -> int:
    """Handles have only 32 significant bits, so every integer may travel as a pointer and return as an int."""
    if sys.platform != "win32":
        raise NotImplementedError
    import ctypes

    words = (ctypes.c_void_p(each) if isinstance(each, int) else each for each in arguments)
    return int(getattr(ctypes.WinDLL(library, use_last_error=True), function)(*words))


class PosixProcessTree:
    """Processes that end together with all their descendants, at the latest when this process does."""

    # The guard leads the process group and waits for the end of a pipe that only the launcher holds. That comes
    # however the launcher dies, SIGKILL included; the guard then clears up, and ends the group and itself.
    _GUARD = 'trap "" TERM HUP INT; read _; kill -TERM 0; sleep "$1"; rm -rf -- "$2"; kill -KILL 0'

    def __init__(self, scratch: Path, grace_seconds: float) -> None:
        import subprocess

        self._guard = subprocess.Popen(
            ["/bin/sh", "-c", self._GUARD, "rti-guard", str(grace_seconds), str(scratch)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={"PATH": os.defpath},
            process_group=0,
        )

    def start(self, command: Sequence[str], environment: dict[str, str], **options: Any) -> Any:
        import subprocess

        return subprocess.Popen(command, env=environment, process_group=self._guard.pid, **options)

    def terminate(self) -> None:
        self._send(signal.SIGTERM)

    def kill(self) -> None:
        if self._guard.returncode is None:
            self._send(9)
            self._guard.communicate()

    def _send(self, number: int) -> None:
        if sys.platform != "win32" and self._guard.returncode is None:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._guard.pid, number)


class WindowsProcessTree:
    """The same through a Job Object, whose processes Windows ends when its only handle is closed."""

    KILLED = 0xC000013A
    """The exit status that Ctrl-C leaves too."""

    def __init__(self, scratch: Path, grace_seconds: float) -> None:
        import ctypes

        self._started: list[tuple[Any, str]] = []
        self._job = _windows("CreateJobObjectW", None, None)
        limits = (ctypes.c_uint32 * 36)()  # JOBOBJECT_EXTENDED_LIMIT_INFORMATION
        limits[4] = 0x2000  # JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        if not _windows("SetInformationJobObject", self._job, 9, limits, ctypes.sizeof(limits)):
            raise OSError("Windows gave no Job Object to hold the processes")

    def start(self, command: Sequence[str], environment: dict[str, str], **options: Any) -> Any:
        import shutil
        import subprocess

        # Windows would look for a program with a relative path in our folder, and not in the child's.
        if os.path.dirname(command[0]):
            program = os.path.join(options.get("cwd", ""), command[0])
            command = [shutil.which(program) or program, *command[1:]]
        event = f"lockstep-stop-{os.urandom(16).hex()}"
        # Suspended, so that it starts no child before it is in the job; in its own group, for Ctrl-Break.
        process = subprocess.Popen(
            command, env=environment | {STOP_EVENT_VARIABLE: event}, creationflags=0x4 | 0x200, **options
        )
        handle = _windows("OpenProcess", 0x0901, False, process.pid)  # To resume, to assign and to terminate.
        held = _windows("AssignProcessToJobObject", self._job, handle)
        resumed = held and _windows("NtResumeProcess", handle, library="ntdll") >= 0
        _windows("CloseHandle", handle)
        if not resumed:
            process.kill()
            process.communicate()
            raise OSError("Windows would not run it in a Job Object")
        self._started.append((process, event))
        return process

    def terminate(self) -> None:
        """A program that does not listen for the event gets Ctrl-Break, which needs a console."""
        while self._started:
            process, name = self._started.pop()
            if event := _windows("OpenEventW", 0x2, False, name):
                _windows("SetEvent", event)
                _windows("CloseHandle", event)
            elif process.poll() is None and not _windows("GenerateConsoleCtrlEvent", 1, process.pid):
                process.kill()

    def kill(self) -> None:
        job, self._job = self._job, 0
        if job:
            _windows("TerminateJobObject", job, self.KILLED)
            _windows("CloseHandle", job)


ProcessTree = WindowsProcessTree if WINDOWS else PosixProcessTree
