"""Surveys on threads, and on a Dask cluster on loopback. k[x]/(xⁿ) has dimension n."""

import json
import os
import signal
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import tipres


def truncated(degrees):
    return {f"x^{n}": f"generators x; relations x^{n}" for n in degrees}


def lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def dimension(algebra, log):
    with open(log, "a") as file:
        file.write("called\n")
    return algebra.info().dimension


def test_bad_inputs_stop_nothing_and_a_rerun_skips_what_is_done(tmp_path):
    output, log = tmp_path / "out.jsonl", tmp_path / "log"
    algebras = truncated([2, 3]) | {"bad": "relations 0.5", "missing": tmp_path / "none.quiver"}
    records = tipres.survey(dimension, algebras, output, log=str(log))
    assert [record.get("result") for record in records] == [2, 3, None, None]
    assert [record["status"] for record in records] == ["done", "done", "error", "error"]
    with open(output, "a") as file:
        file.write('{"name": "x^4", "ke')
    again = tipres.survey(dimension, algebras | truncated([4]), output, log=str(log), batch=2)
    assert again[:4] == records and again[4]["result"] == 4
    assert len(lines(output)) == 5 and log.read_text().count("called") == 3


def test_another_file_is_left_alone(tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(tipres.Refused, match="left as it is"):
        tipres.survey("info", truncated([2]), tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "mine"


def test_a_stopped_job_goes_on_from_its_steps(tmp_path):
    output, steps = tmp_path / "out.jsonl", tmp_path / "steps"
    algebras = [tipres.Algebra.family("exterior", 3, field="GF(2)")]

    def reached(timeout):
        (record,) = tipres.survey(
            "resolve", algebras, output, steps=steps, length=10**6, timeout=timeout
        )
        assert record["status"] == "stopped" and lines(output) == [record]
        return len(record["partial"]["ranks"])

    first = reached(1)
    (saved,) = steps.iterdir()
    # A rerun that starts afresh would pass over a damaged file.
    whole = saved.read_bytes()
    saved.write_bytes(whole[: len(whole) // 2])
    (record,) = tipres.survey("resolve", algebras, output, steps=steps, length=10**6, timeout=60)
    assert "truncated" in record["error"]
    saved.write_bytes(whole)
    assert len(tipres.Resolution.load(saved).ranks) == first


def test_a_killed_worker_loses_nothing_and_counts_nothing_twice(tmp_path):
    def fragile(algebra, marker):
        found = algebra.info().dimension
        if found == 20 and not Path(marker).exists():
            Path(marker).touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return found

    output, marker = tmp_path / "out.jsonl", tmp_path / "killed"
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        Client(cluster) as client,
    ):
        records = tipres.survey(
            fragile, truncated(range(2, 42)), output, executor=client, marker=str(marker)
        )
    assert marker.exists() and [record["result"] for record in records] == list(range(2, 42))
    assert sorted(record["result"] for record in lines(output)) == list(range(2, 42))
