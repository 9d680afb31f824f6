import csv
import json
import subprocess
import sys
from contextlib import ExitStack

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rti import launch
from rti.cli.output import CommandError
from rti.cli.sweep import sweep
from rti.launch.sweep import tables
from rti.launch.sweep.journal import SweepJournal
from rti.launch.sweep.plan import Run, Study, parse_seeds, parse_values, replicate_elsewhere
from rti.userfiles import read_toml
from tests.launch.support import RTI, SAMPLES, eventually

PRODUCT = """echo $1 >> calls; test ! -e broken-$1 && echo "{\\"product\\": $(($1 * $2))}\""""
COMMAND = ["sh", "-c", PRODUCT, "sh", "{{seed}}", "{{factor}}"]


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_means_and_intervals_are_the_textbook_ones(capsys):
    sweep(COMMAND, seeds="5", vary=["factor=1,10"], as_json=True)

    one, ten = rows("sweep.csv")
    assert (one["factor"], one["result"], one["runs"], one["mean"]) == ("1", "product", "5", "3.0")
    # The deviation of 1 to 5 is 1.5811, and t for four degrees of freedom is 2.7764.
    assert (float(ten["low"]), float(ten["high"])) == pytest.approx((10.3676, 49.6324), abs=1e-4)
    assert [row["product"] for row in rows("sweep.runs.csv")][4:6] == ["5", "10"]
    assert json.loads(capsys.readouterr().out)["summary"][1]["mean"] == 30


@pytest.mark.parametrize(
    ("confidence", "freedom", "tabled"),
    [(0.95, 1, 12.706), (0.99, 2, 9.925), (0.9, 9, 1.833), (0.95, 1000, 1.962)],
)
def test_students_t_agrees_with_the_tables(confidence, freedom, tabled):
    assert tables.student_t(confidence, freedom) == pytest.approx(tabled, abs=5e-4)


def test_an_interrupted_sweep_does_only_what_is_left(tmp_path):
    options = {"seeds": "4", "vary": ["factor=2"], "workers": 1}
    sweep(COMMAND, **options, output=tmp_path / "unbroken.csv")
    (tmp_path / "broken-3").touch()
    with pytest.raises(CommandError, match=r"1 failed.*factor=2, seed=3: .* exited with status 1"):
        sweep(COMMAND, **options)
    (tmp_path / "broken-3").unlink()
    (tmp_path / "calls").unlink()
    with open("sweep.journal", "a") as journal:
        journal.write('{"setting": {"factor": 2}, "se')

    sweep(COMMAND, **options)

    assert (tmp_path / "calls").read_text().split() == ["3", "4"]
    assert (tmp_path / "sweep.csv").read_bytes() == (tmp_path / "unbroken.csv").read_bytes()


def test_a_terminated_sweep_keeps_its_runs_and_says_how_to_go_on(tmp_path):
    script = 'test $1 = 1 || sleep 600; echo "{\\"n\\": $1}"'
    words = ["sweep", "--workers", "1", "--restart", "--", "sh", "-c", script, "sh", "{{seed}}"]
    journal = tmp_path / "sweep.journal"
    with subprocess.Popen([*RTI, *words], stderr=subprocess.PIPE, text=True) as process:
        eventually(lambda: process.poll() is not None or (journal.exists() and journal.stat().st_size))
        process.terminate()
        assert "the same command without --restart will do what is left" in process.stderr.read()
    assert process.returncode == 143
    assert json.loads(journal.read_text().splitlines()[-1])["results"] == {"n": 1}


def test_runs_of_another_study_are_neither_mixed_in_nor_overwritten(tmp_path):
    sweep(COMMAND, seeds="1", vary=["factor=2"])
    with pytest.raises(CommandError, match=r"has changed.*--restart"):
        sweep([*COMMAND, "more"], seeds="1", vary=["factor=2"])
    (tmp_path / "mine.csv").write_text("precious")
    with pytest.raises(CommandError, match=r"mine\.csv exists"):
        sweep(COMMAND, seeds="1", vary=["factor=2"], output=tmp_path / "mine.csv")
    assert (tmp_path / "mine.csv").read_text() == "precious"


def test_the_frozen_journal_of_version_1_is_read():
    journal = SweepJournal(SAMPLES / "sweep-v1.journal", "frozen")
    assert journal.results[Run({"limit": 30}, 2).key] == {"camera.offences": 6}


def test_values_and_seeds_as_people_write_them():
    assert parse_values("1, 2.5,fast,4..6") == [1, 2.5, "fast", 4, 5, 6]
    assert parse_values('"a,b",[1,2]') == ["a,b", [1, 2]]
    assert (parse_seeds("3"), parse_seeds("7..8,0"), parse_seeds("5..5")) == ([1, 2, 3], [7, 8, 0], [5])
    for wrong in ("0", "9..5", "-1", "a", "1,,2"):
        with pytest.raises(launch.LaunchError):
            parse_seeds(wrong)


def test_text_never_becomes_a_formula_but_numbers_stay_numbers(tmp_path):
    tables.write_csv(
        tmp_path / "t.csv", [{"=head": "=1+1", "b": " @x", "c": -3, "d": "-3+cmd", "e": "größe"}]
    )

    assert rows(tmp_path / "t.csv") == [
        {"'=head": "'=1+1", "b": "' @x", "c": "-3", "d": "'-3+cmd", "e": "größe"}
    ]
    assert (tmp_path / "t.csv").read_bytes().startswith(b"\xef\xbb\xbf")


@settings(max_examples=50)
@given(st.text(st.characters(codec="utf-8", exclude_characters="\0")))
def test_any_text_stays_in_its_own_cell(tmp_path, text):
    tables.write_csv(tmp_path / "t.csv", [{"text": text, "after": 1}])
    [row] = rows(tmp_path / "t.csv")
    assert row in ({"text": text, "after": "1"}, {"text": f"'{text}", "after": "1"})
    assert not row["text"].lstrip().startswith(("=", "+", "-", "@"))


def test_a_worker_with_other_files_refuses_the_run(folder):
    study, first = Study(read_toml(folder / "federation.toml"), folder / "federation.toml"), Run({}, 1)
    fingerprint = study.fingerprint(first)
    (folder / "car.py").write_text("print('an older car')")
    assert "does not have the same files" in replicate_elsewhere(study, first, fingerprint, first)


@pytest.fixture
def scheduler(tmp_path):
    pytest.importorskip("distributed")
    file = tmp_path / "scheduler.json"
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    common += ["--scheduler-file", str(file)]
    worker = ["worker", "--no-nanny", "--nthreads", "1", "--local-directory", str(tmp_path)]
    with ExitStack() as processes:
        for role in (["scheduler", "--port", "0"], worker, worker):
            command = [sys.executable, "-m", f"distributed.cli.dask_{role[0]}", *role[1:], *common]
            process = processes.enter_context(subprocess.Popen(command))
            processes.callback(process.kill)
            eventually(lambda started=process: started.poll() is not None or _is_whole(file))
        yield json.loads(file.read_text())["address"]


def _is_whole(file):
    return file.exists() and file.read_text().rstrip().endswith("}")


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_bytes_as_local_processes(folder, scheduler, tmp_path):
    options = {"seeds": "2", "vary": ["limit=29"]}
    sweep([str(folder)], **options, output=tmp_path / "here.csv")
    sweep([str(folder)], **options, output=tmp_path / "there.csv", scheduler=scheduler)

    for ending in (".csv", ".runs.csv"):
        assert (tmp_path / f"there{ending}").read_bytes() == (tmp_path / f"here{ending}").read_bytes()
    first, second = rows(tmp_path / "there.runs.csv")
    assert first["car.distance"] != second["car.distance"]
