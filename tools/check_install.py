"""Tries the installed package as a new user would, in an empty folder."""

import argparse
import shutil
import subprocess
import sys
import sysconfig
import tempfile


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data_path", choices=["compiled", "interpreted"], help="how it must run")
    expected = f"data path: {parser.parse_args().data_path}"
    rti = shutil.which("rti", path=sysconfig.get_path("scripts")) or sys.exit("rti is not installed")
    with tempfile.TemporaryDirectory() as folder:
        version = subprocess.check_output([rti, "--version"], cwd=folder, text=True)
        if expected not in version:
            sys.exit(f"expected '{expected}', but found: {version}")
        subprocess.run([sys.executable, "-c", "from lockstep_rti import join"], cwd=folder, check=True)
        subprocess.run([rti, "--help"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        subprocess.run([rti, "demo", "gbads", "--scenario", "short"], cwd=folder, check=True)


if __name__ == "__main__":
    main()
