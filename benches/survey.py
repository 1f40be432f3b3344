"""Times a survey of 10,000 small algebras on one and two workers: `python benches/survey.py`."""

import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from distributed import Client, LocalCluster

import tipres

ALGEBRAS = [
    f"field GF(32003); generators x, y; relations x^{a}, y^{b}, x*y - {q}*y*x"
    for a in range(2, 7)
    for b in range(2, 7)
    for q in range(1, 401)
]


def measure(label: str, executor: Any) -> None:
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        output = Path(folder, "survey.jsonl")
        records = tipres.survey("resolve", ALGEBRAS, output, executor=executor, batch=100)
        seconds = time.perf_counter() - started
    # Step n over a quantum complete intersection in two variables has rank n + 1.
    assert all(record["result"]["ranks"] == [1, 2, 3, 4, 5, 6, 7] for record in records)
    print(f"{label}: {len(records)} algebras in {seconds:.1f} s")


if __name__ == "__main__":
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    for workers in (1, 2):
        with ThreadPoolExecutor(workers) as threads:
            measure(f"threads, {workers}", threads)
        cluster = LocalCluster(n_workers=workers, threads_per_worker=1, **loopback)
        with cluster, Client(cluster) as client:
            measure(f"Dask workers, {workers}", client)
