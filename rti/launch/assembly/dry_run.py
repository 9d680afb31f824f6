"""Has a process of its own build the components, since that runs the user's code."""

import json
import queue
import tempfile
from pathlib import Path

from rti.launch import commands
from rti.launch.description import Federation
from rti.launch.fields import Problem
from rti.launch.processes import Exit, Line, ProcessGroup


def dry_run(federation: Federation, names: list[str]) -> list[Problem]:
    """The problems of all components, as the first of the federates that run here finds them."""
    name = names[0]
    events: queue.SimpleQueue[Line | Exit] = queue.SimpleQueue()
    with tempfile.TemporaryDirectory(prefix="rti-check-") as scratch:
        answer = Path(scratch, "problems")
        command = [*commands.command_line(federation.federates[name], {}), "--check", str(answer), *names]
        variables = commands.environment(federation, name, commands.Addresses(), Path(scratch, "job.json"))
        group = ProcessGroup(events.put, Path(scratch))
        try:
            child = group.start(name, command, federation.folder, variables)
            while isinstance(event := events.get(), Line):
                child.last_lines.append(event.text)
        finally:
            group.stop()
        if not answer.exists():
            return [(("federates", name), f"building the components {child.describe_end()}")]
        return [(tuple(key), text) for key, text in json.loads(answer.read_bytes())]
