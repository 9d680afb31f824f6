"""The SDK of the first release, taken from the repository's history, works with this server."""

import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import rti
from tests.server.post import FOM, meanwhile, member
from tests.server.running import PATIENCE, serving

RELEASE = "7abe5c9"
STEPS = 6
# Each side runs this, the one with the released SDK in a process of its own.
STORY = f"""
def story(fed):
    fed.synchronize("ready", federates=2)
    box, heard = fed.register("Box"), []
    for step in range(1, {STEPS} + 1):
        box.update({{"Number": step}})
        fed.send("Letter", {{"Number": -step, "Body": bytes(step * 70_000)}})
        if step == {STEPS}:
            box.delete()
        for event in fed.advance(step):
            values = dict(getattr(event, "values", {{}}))
            if not isinstance(event, rti.Discover):
                heard.append([type(event).__name__, event.time, values.get("Number"), len(values.get("Body", ""))])
    fed.synchronize("done", federates=2)
    return heard
"""
RELEASED = f"""
import json, sys, rti
{STORY}
with rti.join("Post", "released", fom=sys.argv[1], address=sys.argv[2], lookahead=1) as fed:
    for kind in ("Letter", "Box"):
        fed.publish(kind)
        fed.subscribe(kind)
    print(json.dumps([rti.__file__, story(fed)]))
"""


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    command = ["git", "archive", "--format=zip", RELEASE, "rti"]
    try:
        archive = subprocess.run(
            command, cwd=Path(__file__).parents[2], capture_output=True, check=True
        ).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"there is no git history with {RELEASE}")
    folder = tmp_path_factory.mktemp("release")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder


@pytest.mark.parametrize("scheme", ["", "fedpro://", "lockstep://"])
def test_the_released_sdk_and_ours_hear_each_other(release, scheme):
    names = {"rti": rti}
    exec(STORY, names)
    with serving() as server:
        address = scheme + (server.fedpro if scheme else server.grpc)
        with member(address, "current", lookahead=1) as fed:
            ours = meanwhile(names["story"], fed)
            finished = subprocess.run(
                [sys.executable, "-c", RELEASED, FOM, address],
                cwd=release,
                env={**os.environ, "PYTHONPATH": str(release)},
                capture_output=True,
                text=True,
                timeout=PATIENCE,
            )
            assert finished.returncode == 0, finished.stderr
            heard_by_ours = ours.result(PATIENCE)
    source, heard_by_released = json.loads(finished.stdout)
    assert Path(source).resolve().is_relative_to(release.resolve())
    expected = [
        event
        for step in range(1, STEPS + 1)
        for event in (["Reflect", step, step, 0], ["Interaction", step, -step, step * 70_000])
    ]
    assert heard_by_released == heard_by_ours
    assert heard_by_ours[:-1] == expected
    assert heard_by_ours[-1][0] == "Remove"
