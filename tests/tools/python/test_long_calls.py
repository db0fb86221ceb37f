"""Long calls let other threads run, report their progress, and can be stopped."""

import os
import signal
import threading
from collections.abc import Callable
from pathlib import Path

import pytest
from samples import program, python

import krajewski as k

SIX_ARROWS = "6: (1,2)>(1,3) (2,3)>(2,4) (3,4)>(3,5) (4,5)>(4,6) (5,6)>(5,1) (6,1)>(6,2)"

# They would run for hours, so a test that ends has stopped them.
ENDLESS: list[Callable[[], object]] = [
    lambda: k.search(11, threads=1),
    lambda: k.nets(7, 8, threads=1),
    lambda: k.matrices(11, threads=1),
    lambda: k.models([SIX_ARROWS] * 10**6, max_dim=2, count=True, threads=1),
]


@pytest.mark.parametrize("call", ENDLESS)
def test_ctrl_c(call: Callable[[], object]) -> None:
    # The timer's thread can only run if the call has released the GIL.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)
    assert len(k.search(3)) == 27


def test_progress(capsys: pytest.CaptureFixture[str]) -> None:
    seen: list[k.Progress] = []
    k.search(5, progress=seen.append)
    assert seen[-1].share_done == 1
    seen.clear()
    k.models([*k.search(3)] * 400, standard_model=True, count=True, progress=seen.append)
    shares = [progress.share_done for progress in seen]
    assert shares == sorted(shares) and shares[0] < 0.5 and shares[-1] == 1
    assert capsys.readouterr() == ("", "")
    k.search(5, progress=True)
    assert "100% done" in capsys.readouterr().err


def test_a_stopped_run_goes_on_from_its_checkpoint(tmp_path: Path) -> None:
    def stop(progress: k.Progress) -> None:
        if progress.share_done > 0:
            raise ZeroDivisionError

    folder = tmp_path / "saved"
    with pytest.raises(ZeroDivisionError):
        k.search(7, threads=1, checkpoint=folder, progress=stop)
    assert any(folder.iterdir())
    assert len(k.search(7, checkpoint=folder)) == 144521
    assert program("search", 7, "--count", "--checkpoint", folder) == "144521\n"
    with pytest.raises(k.InputError, match="search 7"):
        k.search(5, checkpoint=folder)


def test_threads_and_forked_processes_can_search() -> None:
    done = python("""
import multiprocessing.pool
found = k.search(5)
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert pool.map(k.search, [4, 5]) == [k.search(4), found]
with multiprocessing.pool.ThreadPool(4) as pool:
    assert pool.map(k.search, [5] * 4) == [found] * 4
""")
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("seconds", [0.02, 0.1, 0.2])
def test_the_interpreter_can_end_while_a_daemon_thread_searches(seconds: float) -> None:
    done = python(f"""
import threading, time
threading.Thread(target=lambda: k.search(11, threads=1), daemon=True).start()
time.sleep({seconds})
""")
    assert (done.returncode, done.stderr) == (0, "")
