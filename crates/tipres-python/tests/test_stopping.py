"""Limits, Ctrl-C and progress. No test asserts how long a stop takes."""

import os
import signal
import threading
import time

import pytest

import tipres

ENDLESS = 10**6


def exterior():
    return tipres.Algebra.family("exterior", 3, field="GF(2)")


def assert_ranks(resolution):
    """Step n of the exterior algebra on three letters has rank (n + 1)(n + 2)/2."""
    ranks = resolution.ranks
    assert ranks and ranks == [(n + 1) * (n + 2) // 2 for n in range(len(ranks))]


def test_the_time_limit_keeps_the_steps_and_shows_progress(capfd):
    with pytest.raises(tipres.Stopped) as raised:
        exterior().resolve(ENDLESS, timeout=1.5, progress=True)
    assert raised.value.limit == "timeout" and not raised.value.partial.finished
    assert_ranks(raised.value.partial)
    assert "resolving, step" in capfd.readouterr().err


def test_ctrl_c_keeps_the_steps_and_other_threads_run(tmp_path):
    saved = tmp_path / "run.json"
    # In a background job, Python starts with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)

    # This thread can run only while the GIL is released.
    def interrupt():
        while not saved.exists():
            time.sleep(0.002)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        exterior().resolve(ENDLESS, save=saved, timeout=300)
    partial = raised.value.partial
    assert partial is tipres.last_partial()
    longer = partial.extend(len(partial.ranks))
    assert len(longer.ranks) == len(partial.ranks) + 1
    assert_ranks(longer)
