"""`rti sweep`."""

import contextlib
import json
import os
import sys
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.table import Table
from rich.text import Text

from rti.cli.output import CommandError, JsonFlag, check_writable, print_json, printable
from rti.cli.run import FILE_NAME, launch_errors, split_setting
from rti.launch.assignments import plain_value
from rti.launch.commands import PLACEHOLDER
from rti.launch.launcher import exit_on_termination
from rti.launch.sweep import executors, tables
from rti.launch.sweep.journal import SweepJournal
from rti.launch.sweep.plan import Study, parse_seeds, parse_values, plan_runs
from rti.launch.variations import read_federation


def sweep(
    target: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="FILE | -- COMMAND...",
            help="A federation file, or a command that takes {{seed}} and prints a JSON object.",
        ),
    ] = None,
    seeds: Annotated[str, typer.Option(help="How many (from 1), or which: 5..9 or 3,8.")] = "10",
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=A,B,...", help="Values of a parameter or dotted key; may be repeated."),
    ] = None,
    output: Annotated[Path, typer.Option(help="The CSV of means; the runs are written beside it.")] = Path(
        "sweep.csv"
    ),
    confidence: Annotated[float, typer.Option(help="The level of the intervals.")] = 0.95,
    workers: Annotated[
        int | None, typer.Option(min=1, help="Local runs at a time; by default one per core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(help="Run on the Dask cluster with this scheduler.")
    ] = None,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Do the other runs when one fails.")
    ] = False,
    restart: Annotated[bool, typer.Option("--restart", help="Discard earlier runs and output.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Run replications over seeds and parameters. An interrupted sweep continues where it stopped."""
    if not 0 < confidence < 1:
        raise CommandError(f"--confidence lies between 0 and 1, as in 0.95; not {confidence}")
    check_writable(output)
    target = target or [FILE_NAME]
    runs_file, journal_file = (output.with_name(output.stem + end) for end in (".runs.csv", ".journal"))
    with launch_errors(target[0]), exit_on_termination():
        settings = [split_setting(setting) for setting in vary or []]
        if any(key == "seed" for key, _ in settings):
            raise CommandError("give seeds with --seeds")
        study = _study(target, [key for key, _ in settings])
        runs = plan_runs(_choices(study, settings), parse_seeds(seeds))
        study.check(runs)
        if restart:
            journal_file.unlink(missing_ok=True)
        elif not journal_file.exists() and (taken := [file for file in (output, runs_file) if file.exists()]):
            raise CommandError(f"{taken[0]} exists; choose another --output, or replace it with --restart")
        journal = SweepJournal(journal_file, study.fingerprint(runs[0]))
        left = [run for run in runs if run.key not in journal.results]
        if scheduler:
            results = executors.run_on_cluster(study, left, scheduler)
        else:
            results = executors.run_locally(study, left, workers or os.cpu_count() or 1)
        try:
            failures = _collect(results, journal, len(runs) - len(left), len(runs), keep_going)
        except (KeyboardInterrupt, SystemExit):
            print(f"Interrupted; {_to_continue(restart)} will do what is left", file=sys.stderr)
            raise
    summary = tables.summary_rows(runs, journal.results, confidence)
    if journal.results:
        tables.write_csv(output, summary)
        tables.write_csv(runs_file, tables.run_rows(runs, journal.results))
    if failures:
        raise CommandError(
            f"{len(failures)} failed, and {_to_continue(restart)} will do what is left. {failures[0]}"
        )
    if as_json:
        report = {"runs": len(runs), "earlier_runs": len(runs) - len(left), "summary": summary}
        print_json(json.loads(json.dumps(report, default=plain_value)))
    else:
        _show(summary)
    print(printable(f"Wrote {output} and {runs_file}"), file=sys.stderr)


def _to_continue(restart: bool) -> str:
    return "the same command without --restart" if restart else "the same command"


def _choices(study: Study, settings: list[tuple[str, str]]) -> dict[str, list[Any]]:
    choices: dict[str, list[Any]] = {}
    for key, text in settings:
        choices.setdefault(key, []).extend(parse_values(text, partial(study.read, key)))
    return choices


def _study(target: list[str], varied: list[str]) -> Study:
    used = {name for word in target for name in PLACEHOLDER.findall(word)}
    if len(target) == 1 and (not used or Path(target[0]).exists()):
        file = Path(target[0], FILE_NAME) if Path(target[0]).is_dir() else Path(target[0])
        return Study(read_federation(file), file.absolute())
    for name in ("seed", *varied):
        if name not in used:
            raise CommandError(f"the command has no {{{{{name}}}}}, so it would not change with it")
    return Study.of_command(target, varied)


def _collect(
    results: executors.Results, journal: SweepJournal, done: int, total: int, keep_going: bool
) -> list[str]:
    if done:
        print(f"Continuing: {done} of {total} runs are done", file=sys.stderr)
    failures = []
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with contextlib.closing(results), Progress(*columns, console=Console(stderr=True)) as progress:
        bar = progress.add_task("Runs", total=total, completed=done)
        for run, result in results:
            if isinstance(result, dict):
                journal.add(run, result)
                progress.advance(bar)
                continue
            failures.append(f"The run with {run}: {result}")
            if not keep_going:
                break
    return failures


def _show(summary: list[tables.Row]) -> None:
    if not summary:
        print("No run reported a number: see report_result and prints_json in the manual", file=sys.stderr)
        return
    table = Table(box=None)
    for name in summary[0]:
        table.add_column(_text(name), overflow="fold")
    for row in summary:
        table.add_row(*map(_text, row.values()))
    Console().print(table)


def _text(value: object) -> Text:
    return Text(
        f"{value:.6g}" if isinstance(value, float) else "" if value is None else printable(str(value))
    )
