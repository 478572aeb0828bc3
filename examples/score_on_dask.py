"""Scores a large table in shards on Dask, and merges their summaries.

    python3 examples/score_on_dask.py trials.csv all.json --by condition -m wer

Options after the two files go to `misheard score`. The table needs a header and one line for each trial. Every
worker needs misheard, or a command in $MISHEARD. For a cluster of your own, use Client("its address") below.
"""

import itertools
import logging
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from distributed import Client, Nanny, Scheduler, SpecCluster

MISHEARD = shlex.split(os.environ.get("MISHEARD", "misheard"))
SHARD_ROWS = int(os.environ.get("SHARD_ROWS", 100_000))


def shards(path):
    """The table in pieces, each with the header."""
    with open(path, "rb") as table:
        header = table.readline()
        while rows := b"".join(itertools.islice(table, SHARD_ROWS)):
            yield header + rows


def score(shard, options):
    """Runs on a worker. Only the summary comes back."""
    command = [*MISHEARD, "score", "-", "-o", os.devnull, "--summary", "-", "--threads", "1", *options]
    done = subprocess.run(command, input=shard, capture_output=True)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.decode())
    return done.stdout


def local_cluster():
    """Two workers on loopback. Without a dashboard, LocalCluster would still serve HTTP on every interface."""
    private = {"host": "127.0.0.1", "port": 0, "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    worker = {"cls": Nanny, "options": {**private, "nthreads": 1, "silence_logs": logging.WARNING}}
    scheduler = {"cls": Scheduler, "options": private}
    return SpecCluster(scheduler=scheduler, workers={0: worker, 1: worker}, silence_logs=logging.WARNING)


def main(table, output, *options):
    with local_cluster() as cluster, Client(cluster) as client, tempfile.TemporaryDirectory() as folder:
        placed = (client.scatter(shard, hash=False) for shard in shards(table))
        futures = [client.submit(score, shard, options) for shard in placed]
        parts = [Path(folder, f"part-{i}.json") for i in range(len(futures))]
        for part, future in zip(parts, futures):
            part.write_bytes(future.result())
        return subprocess.run([*MISHEARD, "merge", *parts, "--summary", output]).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 2 else __doc__)
