"""Scores a large table in shards on Dask, and merges their summaries.

    python3 examples/score_on_dask.py trials.csv all.json --by condition -m wer

Options after the two files go to `misheard score`. The table is JSON Lines, or CSV or TSV with its header on the
first line; it is in UTF-8, and may be in gzip. Every worker needs misheard, or a command in $MISHEARD. For a cluster
of your own, use Client("its address") below.
"""

import csv
import gzip
import itertools
import logging
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from distributed import Client, Nanny, Scheduler, SpecCluster

MISHEARD = shlex.split(os.environ.get("MISHEARD", "misheard"))
SHARD_ROWS = int(os.environ.get("SHARD_ROWS", 100_000))


def records(lines, delimiter):
    """The text of each row, which takes several lines if a cell in quotes has line breaks."""
    held = []

    def holding():
        for line in lines:
            held.append(line)
            yield line

    csv.field_size_limit(2**31 - 1)
    for _ in csv.reader(holding(), delimiter=delimiter):
        yield "".join(held)
        held.clear()


def shards(path):
    """The table in pieces, each with the header if it has one."""
    with (gzip.open if path.endswith(".gz") else open)(path, "rt", encoding="utf-8-sig", newline="") as table:
        first = next((line for line in table if line.strip()), "")
        if re.match(r"\s*(\[\s*(\{|$)|\{\s*$)", first):
            sys.exit(f"{path} does not have one line for each trial. Write it as JSON Lines.")
        rows = itertools.chain([first], table)
        header = ""
        if not first.lstrip().startswith("{"):
            rows = records(rows, max(",\t;|", key=first.count))
            header = next(rows)
        rows = (row for row in rows if row.strip())
        while shard := "".join(itertools.islice(rows, SHARD_ROWS)):
            yield (header + shard).encode()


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
