"""Carries out runs here or on a Dask cluster, giving each result as it comes."""

import functools
import queue
import sys
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from rti.extras import advice
from rti.launch.errors import LaunchError
from rti.launch.sweep.plan import Run, Study, replicate, replicate_elsewhere

Results = Generator[tuple[Run, dict[str, Any] | str], None, None]

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.2


def run_locally(study: Study, runs: Sequence[Run], workers: int) -> Results:
    """Each thread only watches over one run's processes."""
    cancel = threading.Event()
    pool = ThreadPoolExecutor(workers)
    try:
        finished: queue.SimpleQueue[Future[dict[str, Any] | str]] = queue.SimpleQueue()
        futures = {pool.submit(replicate, study, one, cancel): one for one in runs}
        for future in futures:
            future.add_done_callback(finished.put)
        while futures:
            # A signal that comes just as a wait begins does not end that wait.
            try:
                future = finished.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            yield futures.pop(future), future.result()
    finally:
        cancel.set()
        pool.shutdown(cancel_futures=True)


def run_on_cluster(study: Study, runs: Sequence[Run], scheduler: str) -> Results:
    if not runs:
        return
    try:
        import distributed
    except ImportError:
        raise LaunchError(advice("distributed")) from None
    dask: Any = distributed
    try:
        client = dask.Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise LaunchError(f"no Dask scheduler answers at {scheduler}: {error}") from None
    with client:
        if not client.nthreads():
            print("The cluster has no workers yet; waiting for one", file=sys.stderr)
        task = functools.partial(replicate_elsewhere, study, runs[0], study.fingerprint(runs[0]))
        futures = dict(zip(client.map(task, runs, pure=False), runs, strict=True))
        for future in dask.as_completed(futures, loop=client.loop):
            try:
                result = future.result()
            except Exception as error:  # Whatever went wrong on the worker, or with it.
                result = f"the cluster could not run it: {error!r}"
            yield futures[future], result
