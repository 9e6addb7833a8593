"""What users stored in format 1 still opens, and still gives its results.

No file under format-1/ may ever change. The results there are the first release's, so they show
that nothing has moved, and not that it is right. If one proves wrong, exempt it here and say why.
"""

import hashlib
import json
import shutil
from fnmatch import fnmatch
from pathlib import Path

import pytest

import rivetwise
from rivetwise.core.result.json import as_json
from rivetwise.core.verification.rerun import verify_report

FROZEN = Path(__file__).with_name("format-1")
DIGEST = "515c0de654016b83e3874462f468bc60bd0bfe4ac1e13abc2c8638095b1def97"
TOLERANCE = 1e-3
WORST_FIRST = ["fail", "not-assessed", "attention", "pass"]
CORRECTED = {
    "A visual inspection is not the federal hands-on one.": [
        "highway/aashto-mbe/details/G1/schedule/nonredundant/[md]*",
    ],
    "Its fatigue life is exhausted, and its last inspection is older than a crack's growth life.": [
        "highway/eurocode-road/status",
        "highway/eurocode-road/details/G1/status",
    ],
    "The critical size limits the crack, so the interval is half of its growth life.": [
        "holes/own/details/found/schedule/cracks/[id]*",
        "holes/own/details/two-tips/schedule/cracks/[id]*",
    ],
    "A detected crack with no toughness is not assessed, and passes no rule of the S-N life.": [
        "methods/*/details/S2/status",
        "methods/*/details/S2/findings/fatigue-life",
        "methods/*/details/S2/findings/range-limit",
        "risk/own/details/S4-cracked/status",
        "risk/own/details/S4-cracked/findings/fatigue-life",
        "risk/own/details/S4-cracked/findings/range-limit",
    ],
    "Under an authority strain life alone passes nothing, and the S-N curve fails this notch.": [
        "methods/eurocode-rail/details/G1/status",
        "methods/arema/details/G1/status",
    ],
    "The worst start of a crack is sought more closely, a missed crack counts beside a detected "
    "one, and the plan counts from the last inspection.": [
        "risk/own/details/*/analyses/risk/values/*/value",
        "risk/own/details/*/schedule/risk/[id]*",
    ],
    "Its probability of failure is over ten times the target.": [
        "risk/own/status",
        "risk/own/details/S1-looked-at/status",
    ],
}
"""By their reason, the places in the stored results that were wrong."""


@pytest.fixture
def stored(tmp_path):
    return Path(shutil.copytree(FROZEN, tmp_path, dirs_exist_ok=True))


def flat(data, path):
    if isinstance(data, list) and path.endswith("/details"):
        data = {one["id"]: one for one in data}
    if not isinstance(data, dict):
        return {path: data}
    return {k: v for key, value in data.items() for k, v in flat(value, f"{path}/{key}").items()}


def is_kept(place, old, now):
    """A corrected status is never better, and a corrected date never later."""
    if any(fnmatch(place, pattern) for patterns in CORRECTED.values() for pattern in patterns):
        if place.endswith("/status"):
            return WORST_FIRST.index(now) <= WORST_FIRST.index(old)
        return now <= old if place.endswith("/due") else True
    return now == (pytest.approx(old, rel=TOLERANCE, abs=1e-15) if isinstance(old, float) else old)


def keys_of(data, path=""):
    if isinstance(data, list):
        return {key for item in data for key in keys_of(item, path)}
    entries = data.items() if isinstance(data, dict) else ()
    return {path}.union(*(keys_of(value, f"{path}.{key}") for key, value in entries))


def test_no_frozen_file_has_changed():
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(FROZEN).as_posix() for path in FROZEN.rglob("*.*")):
        digest.update(name.encode() + (FROZEN / name).read_bytes())
    assert digest.hexdigest() == DIGEST


@pytest.mark.parametrize("name", sorted(path.parent.name for path in FROZEN.glob("*/gives.json")))
def test_a_bridge_file_gives_what_it_gave(stored, name):
    for ruleset, old in json.loads((stored / name / "gives.json").read_bytes()).items():
        chosen = {"own": None, "owner.yaml": stored / name / ruleset}.get(ruleset, ruleset)
        now = json.loads(rivetwise.assess(stored / name / "bridge.yaml", chosen).to_json())
        for detail in now["details"]:
            detail["findings"] = {one["rule"]: one["outcome"] for one in detail["findings"]}
            detail["schedule"] = {one["id"]: one for one in detail["schedule"]}
        before, after = (flat(one, f"{name}/{ruleset}") for one in (old, now))
        moved = {k: (v, after.get(k)) for k, v in before.items() if not is_kept(k, v, after.get(k))}
        assert moved == {}


def test_an_owners_ruleset_holds_its_tests(stored, command):
    done = command("check", "railway/owner.yaml")
    assert (done.returncode, done.stderr) == (0, "")
    assert "holds:" in done.stdout


def test_a_joint_is_still_valid(stored, command):
    done = command("check", "truss/joint.yaml")
    assert (done.returncode, done.stderr) == (0, "")


def test_a_report_opens_and_is_run_again(stored):
    again = verify_report(stored / "report.pdf").result
    old = json.loads((stored / "report.json").read_bytes())
    now = json.loads(as_json(again))
    assert keys_of(old) - keys_of(now) == set()
    assert [one["status"] for one in now["details"]] == [one["status"] for one in old["details"]]


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("count.json", "count record/logger.dat --channel 3 --json"),
        ("compare.json", "compare methods/bridge.yaml --ruleset eurocode-rail --json"),
        ("register.json", "stock methods -o out --as-of 2027-01-01 --jobs 1"),
    ],
)
def test_a_command_still_gives_each_key(stored, command, name, arguments):
    done = command(*arguments.split())
    now = done.stdout if "--json" in arguments else (stored / "out" / name).read_bytes()
    assert keys_of(json.loads((stored / name).read_bytes())) - keys_of(json.loads(now)) == set()
