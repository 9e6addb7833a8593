import fcntl
import subprocess
import sys
from pathlib import Path

from rivetwise.core.files.outputs import write_whole


def test_a_killed_runs_partial_file_is_cleared_and_a_living_ones_is_not(tmp_path):
    dead, living, own = (tmp_path / f".{name}.partial" for name in ("a" * 16, "b" * 16, "mine"))
    dead.touch()
    own.touch()
    with living.open("wb") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        write_whole(tmp_path / "r.json", b"{}")
    assert set(tmp_path.iterdir()) == {living, own, tmp_path / "r.json"}


def test_a_full_disk_is_a_clear_error(write_bridge):
    bridge = write_bridge({"details": [{"id": "B1", "kind": "bearing"}]})
    words = [Path(sys.executable).with_name("rivetwise"), "assess", bridge, "--json"]
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run(words, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "No space left" in done.stderr
