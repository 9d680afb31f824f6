"""`rti place`."""

import math
import sys
from pathlib import Path
from typing import Annotated

import typer

from rti.cli.output import CommandError, JsonFlag, check_writable, print_json, printable
from rti.cli.run import FILE_NAME, launch_errors
from rti.extras import require
from rti.userfiles import read_toml


def place(
    file: Annotated[Path, typer.Argument(help="The federation file, or its folder.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The new file to write.")],
    federates: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="How many share the models; by default, as now.")
    ] = None,
    models: Annotated[
        str | None, typer.Option(metavar="MODULE:FUNCTION", help="Gives a discrete-time Aggregation.")
    ] = None,
    until: Annotated[
        float | None, typer.Option(metavar="TIME", help="Measure only up to this logical time.")
    ] = None,
    lookahead: Annotated[
        float | None, typer.Option(min=0, metavar="TIME", help="Let no link with a shorter delay cross.")
    ] = None,
    together: Annotated[
        list[str] | None, typer.Option(metavar="A,B", help="Keep these in one federate; may be repeated.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Measure a federation's models, and regroup them for even load and least traffic."""
    require("pymetis")
    require("tomlkit")
    # Late, so that `rti --help` needs neither the extra nor numpy.
    import tomlkit

    from rti.fmi.errors import FmuError
    from rti.launch.placement import proposal
    from rti.launch.placement.profile import members
    from rti.modeling.errors import ModelError

    file = file / FILE_NAME if file.is_dir() else file
    if until is not None and not 0 < until < math.inf:
        raise CommandError(f"--until takes a time greater than 0, not {until:g}")
    if output.exists():
        raise CommandError(f"{output} exists; name a new file")
    check_writable(output)
    kept = [[name.strip() for name in names.split(",")] for names in together or ()]
    with launch_errors(file):
        try:
            found = proposal.place(
                read_toml(file),
                file,
                output,
                federates,
                models=models,
                until=until,
                lookahead=lookahead,
                together=kept,
            )
        except (ModelError, FmuError) as error:
            raise CommandError(str(error)) from None
    output.write_text(tomlkit.dumps(found.data), encoding="utf-8")

    profile, groups = found.profile, members(found.homes)
    for note in profile.notes:
        print(printable(f"warning: {note}"), file=sys.stderr)
    costs = {"before": profile.cost(profile.homes), "after": profile.cost(found.homes)}
    if as_json:
        print_json({"groups": groups} | {when: cost._asdict() for when, cost in costs.items()})
        return
    for name, seconds in profile.loads(found.homes).items():
        print(printable(f"{name} ({seconds:.3g} s): {', '.join(groups[name])}"))
    for when, (seconds, traffic, least) in costs.items():
        crossing = "nothing crosses" if least is None else f"{traffic:,} bytes cross, lookahead {least:g}"
        print(f"{when}: the busiest federate works {seconds:.3g} s, {crossing}")
    print(printable(f"Wrote {output}."))
