"""`rti demo interop`. Set RTI_TEST_FEDPRO_JARS to a Java client's jars to run the Java federate."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

from federates.files import fom_path
from federates.interop.tug import vessel_at
from rti import omt

# What the encoders of Pitch's FedProClient 2.1.0 made of Ferry.java's values at step 5.
FROM_JAVA = {
    "Fix": "0500000000000000 404f400000000000 ff5100000000a03f 0000000548415242 4f00000000000000"
    "000000037e11d600 00000000",
    "Order": "0200000000000000 00000009006600e4 0072006a00610020 269300200035",
    "Route": "0000000100000000 3fe4000000000000 05",
    "Plan": "0200000000000000 00000009006600e4 0072006a00610020 2693002000350000 0000000000000000"
    "ff52000000000000 0100000000000000 3fec000000000000 00",
    "Cargo": "0001000000000008 fffffffffffffffb",
}


def demo(*arguments):
    command = [sys.executable, "-m", "rti", "demo", "interop", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.skipif("RTI_TEST_FEDPRO_JARS" not in os.environ, reason="RTI_TEST_FEDPRO_JARS is not set")
def test_java_and_python_agree_on_every_value_at_every_time():
    finished = demo(*os.environ["RTI_TEST_FEDPRO_JARS"].split(os.pathsep), "--steps", 60, "--json")
    assert finished.returncode == 0, finished.stderr
    assert json.loads(finished.stdout) == {"steps": 60, "agreed_in_java": 300, "agreed_in_python": 300}


@pytest.mark.parametrize("name", FROM_JAVA)
def test_our_codecs_agree_with_bytes_from_java(name):
    codec = omt.load([fom_path("harbour.xml")]).codec(name)
    assert codec.encode(vessel_at(5)[name]) == bytes.fromhex(FROM_JAVA[name])
    assert codec.decode(bytes.fromhex(FROM_JAVA[name])) == vessel_at(5)[name]


def test_jars_without_a_client_are_refused_in_one_line(tmp_path):
    zipfile.ZipFile(tmp_path / "empty.jar", "w").close()
    finished = demo(tmp_path)
    assert finished.returncode == 1
    assert finished.stderr.startswith("error: no HLA 4 client among the jars")
    assert finished.stderr.count("\n") == 1
