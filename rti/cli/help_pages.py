"""Makes `--help` read plainly: commands in groups, an example for each, and no Python types."""

from typing import Any

_GROUPS = {
    "Run federations": ["new", "run", "sweep", "demo", "serve"],
    "Watch a running federation": ["status", "why", "tail"],
    "Steer a running federation": [
        "pause",
        "resume",
        "step",
        "speed",
        "save",
        "restore",
        "resign",
        "destroy",
    ],
    "Record and replay": ["record", "replay", "export", "mend"],
    "Work with models and other simulators": ["fom", "fmu", "gateway"],
    "Measure": ["bench", "place"],
}

EXAMPLES = {
    "new": "road",
    "run": "road --set limit=25 --seed 4",
    "sweep": "road --seeds 20 --vary limit=28,30,32 --output limits.csv",
    "place": "kitchen.toml --federates 4 --output placed.toml",
    "demo": "gbads --realtime",
    "serve": "--state-dir state --journal",
    "status": "Road --watch",
    "why": "Road",
    "tail": "Road --class Car --only messages",
    "pause": "Road",
    "resume": "Road",
    "step": "Road -n 10",
    "speed": "Road 4",
    "save": "Road noon",
    "restore": "Road noon",
    "resign": "Road camera",
    "destroy": "Road",
    "record": "Road run.mcap",
    "replay": "run.mcap --federate car",
    "export": "run.mcap tables",
    "mend": "cut.mcap run.mcap",
    "fom": "show road.xml",
    "fom show": "road.xml --class Car",
    "fom check": "road.xml --som camera-som.xml",
    "fom generate": "road.xml -o road.py",
    "fmu": "show BouncingBall.fmu",
    "fmu show": "BouncingBall.fmu",
    "gateway": "dis Range --fom RPR.xml --listen 127.0.0.1:3000 --send 127.0.0.1:3001",
    "gateway dis": "Range --fom RPR.xml --listen 127.0.0.1:3000 --send 127.0.0.1:3001",
    "bench": "--row 6x5 --path grpc",
    "bench irregular": "--row 6x5 --transport lockstep",
    "bench dis": "--entities 1000 --route federate",
    "bench fmu": "system.ssp --step 0.001",
    "bench growth": "latency throughput",
}
"""The words after each command. A demo gives its own example, as the last paragraph of its docstring."""


def tidy(command: Any, path: str = "") -> None:
    """Changes the help of a command that typer has built, and of all below it."""
    if path in EXAMPLES:
        command.epilog = f"Example: rti {path} {EXAMPLES[path]}"
    help_option = command.get_help_option(command.context_class(command))
    for parameter in [*command.params, help_option]:
        _name_value(parameter)
    usage = [
        _usage(parameter)
        for parameter in command.params
        if parameter.param_type_name == "argument" and not parameter.hidden
    ]
    below = getattr(command, "commands", {})
    command.collect_usage_pieces = lambda _: ["[OPTIONS]", *usage, *(["COMMAND ..."] if below else [])]
    if not path:
        titles = {name: title for title, names in _GROUPS.items() for name in names}
        below = command.commands = {name: below[name] for name in [*titles, *below] if name in below}
        for name, each in below.items():
            each.rich_help_panel = titles.get(name)
    for name, each in below.items():
        tidy(each, f"{path} {name}".strip())


def _name_value(parameter: Any) -> None:
    """Newer typers show a value's Python type unless it has a name."""
    if parameter.param_type_name == "argument":
        parameter.metavar = (parameter.metavar or parameter.name.upper()).strip("[].")
        parameter.display_type_rich = lambda ctx: None
    elif parameter.is_flag:
        parameter.metavar = ""
    elif parameter.metavar is None:
        choices = type(parameter.default) if hasattr(parameter.default, "value") else ()
        parameter.metavar = (
            "|".join(each.value for each in choices) or parameter.name.rpartition("_")[2].upper()
        )


def _usage(argument: Any) -> str:
    words = argument.metavar + ("" if argument.nargs == 1 else "...")
    return str(words if argument.required else f"[{words}]")
