"""Shows that GBADS ends with the digest of an undisturbed run when its connections are cut or its RTI killed.

    python -m tests.proofs.disturbed_gbads --cuts 100
    python -m tests.proofs.disturbed_gbads --kills 20

Both happen at random bytes of the traffic. Arguments that are not listed here go to `rti demo gbads`.
"""

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from rti.bench.server_process import ServerProcess
from tests.server.proxy import Proxy

USUAL_DEMO = ("--scenario", "short", "--mode", "discrete")
_GBADS = (sys.executable, "-m", "rti", "demo", "gbads", "--json")
# The end of the traffic is left alone, so that the run is still going when the last disturbance is due.
_DISTURBED_PART = 0.8


@dataclass
class Run:
    digest: str = ""
    bytes: int = 0
    federates: int = 0
    start_up_bytes: int = 0
    """Until the last federate had joined."""
    cuts: int = 0
    kills: int = 0


def run_gbads(
    demo: Sequence[str],
    serve: Sequence[str] = (),
    cuts: Sequence[int] = (),
    kills: Sequence[int] = (),
    federates: float = math.inf,
) -> Run:
    """`cuts` are bytes from the start, and `kills` bytes from when so many federates have joined."""
    with tempfile.TemporaryDirectory(prefix="rti-disturbed-") as folder, tempfile.TemporaryFile() as output:
        # A small journal, so that some kills come after snapshots and some near them.
        journal = ["--state-dir", folder, "--journal", "--journal-bytes", "500000"] if kills else []
        with ServerProcess(*journal, *serve) as server, Proxy(server.grpc) as proxy:
            proxy.cut_after(*cuts)
            run, due = Run(), sorted(kills, reverse=True)
            with subprocess.Popen([*_GBADS, "--address", proxy.address, *demo], stdout=output) as process:
                try:
                    while process.poll() is None:
                        # A federate that finds no RTI at its first try gives up, so kills wait for the last.
                        if run.federates < federates:
                            if (joined := server.log().count(" joined ")) > run.federates:
                                run.federates, run.start_up_bytes = joined, proxy.carried
                        elif due and proxy.carried >= run.start_up_bytes + due[-1]:
                            due.pop()
                            server.kill()
                            server.restart()
                        time.sleep(0.005)
                finally:
                    process.terminate()
            if process.returncode:
                raise RuntimeError(
                    f"GBADS ended with {process.returncode}. The server's log:\n{server.log()}"
                )
            output.seek(0)
            run.digest, run.bytes = json.load(output)["digest"], proxy.carried
            run.cuts, run.kills = proxy.cuts, len(kills) - len(due)
            return run


def compare(
    cuts: int, kills: int, seed: int, demo: Sequence[str], serve: Sequence[str] = ()
) -> tuple[Run, Run]:
    """The undisturbed run, and the disturbed one."""
    calm, chance = run_gbads(demo, serve), random.Random(seed)
    cut_places = chance.sample(range(int(_DISTURBED_PART * calm.bytes)), cuts)
    kill_places = chance.sample(range(int(_DISTURBED_PART * (calm.bytes - calm.start_up_bytes))), kills)
    return calm, run_gbads(demo, serve, cut_places, kill_places, calm.federates)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
    )
    parser.add_argument("--cuts", type=int, default=0)
    parser.add_argument("--kills", type=int, default=0)
    parser.add_argument("--chance", type=int, default=1, help="the seed of the places")
    options, demo = parser.parse_known_args()
    if options.cuts < 0 or options.kills < 0 or not options.cuts + options.kills:
        parser.error("give a positive --cuts or --kills")
    calm, rough = compare(options.cuts, options.kills, options.chance, [*USUAL_DEMO, *demo])
    print(json.dumps({"undisturbed": asdict(calm), "disturbed": asdict(rough)}))
    if rough.digest != calm.digest:
        sys.exit("the digests differ")
    if (rough.cuts, rough.kills) != (options.cuts, options.kills):
        sys.exit("the run ended before every disturbance had happened")


if __name__ == "__main__":
    main()
