"""Whichever kind of record fails, it costs one detail and its own plugin is named."""

import math
import sys
from types import ModuleType

import numpy as np
import pytest

import rivetwise as rw
from rivetwise.core.assessing import result_of
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.registry import KINDS, Provider, Registry, installed_plugins

OURS = Provider("outsider", "outside-package", "2.0")
NAMED = {"name": "faulty", "summary": "Made up."}
TAKES_NOTHING = NAMED | {"source": "Made up", "facts": rw.Nothing, "settings": rw.Nothing}
PLATE = {"kind": "rivet-hole", "width": 220, "edge_distance": 50, "hole_diameter": 20}
PLATE |= {"inspections": [{"date": "2026-05-01", "method": "visual"}]}
SPECTRUM = {"type": "spectrum", "ranges": [5], "cycles": [1000], "per": "1 year"}
ONLY_FAULTY = {"for": "detail.id == 'faulty'"}
NAN = rw.Value(math.nan)


def slip(*_):
    return 1 / 0


def model(run):
    record = rw.DamageModel(**TAKES_NOTHING, gives={"x": "X"}, run=run)
    return record, {"ruleset": {"analyses": {"own": {"model": "faulty", **ONLY_FAULTY}}}}


def policy(plan):
    record = rw.InspectionPolicy(**TAKES_NOTHING, plan=plan)
    return record, {"ruleset": {"schedule": {"own": {"policy": "faulty", **ONLY_FAULTY}}}}


def geometry(build):
    record = rw.Geometry(**NAMED, source="Made up", facts=rw.Nothing, build=build)
    return record, {"detail": {"overrides": {"hole_crack": {"geometry": "faulty"}}}}


def with_factor(factor):
    return geometry(lambda *_: rw.Crack(factor=factor, smallest=1, largest=45, edge=50))


def material(strength):
    paris = rw.Property({"c": 4e-13, "m": 3, "units": "mm, N/mm^1.5"}, "Made up", "checked")
    properties = {"paris": paris, "yield_strength": rw.Property(strength, "Made up", "estimate")}
    changes = {"materials": {"own": {"base": "faulty"}}, "detail": {"material": "own"}}
    return rw.Material(**NAMED, properties=properties), changes


def loading(run):
    record = rw.LoadingType(**NAMED, settings=rw.Nothing, run=run)
    return record, {"loadings": {"own": {"type": "faulty"}}, "detail": {"loading": "own"}}


def reader(opening):
    record = rw.TableFormat(**NAMED, recognises=lambda head: head == b"\0own", open=opening)
    own = {"type": "record", "file": "own.bin", "covers": "7 days"}
    return record, {"loadings": {"own": own}, "detail": {"loading": "own"}}


@pytest.fixture
def assess_with(write_bridge, monkeypatch):
    monkeypatch.delenv("RIVETWISE_DEBUG")

    def run(record, changes):
        module = ModuleType(__name__)
        setattr(module, KINDS[type(record)].hook, rw.hookimpl(lambda: [record]))
        sound = PLATE | {"id": "sound", "material": "early-mild-steel", "loading": "quiet"}
        bridge = {
            "ruleset": {"extends": "papers", **changes.get("ruleset", {})},
            "materials": changes.get("materials", {}),
            "loadings": {"quiet": SPECTRUM, **changes.get("loadings", {})},
            "details": [sound | {"id": "faulty"} | changes.get("detail", {}), sound],
        }
        path = write_bridge(bridge, {"own.bin": b"\0own"})
        registry = Registry([*installed_plugins(), (OURS, module)])
        return result_of(assess_file(path, None, Inputs(path.parent), registry=registry))

    return run


FAULTS = {
    "a model raises": model(slip),
    "a model exits": model(lambda *_: sys.exit(1)),
    "a model returns nothing": model(lambda *_: None),
    "a value is NaN": model(lambda *_: rw.Analysis(values={"x": NAN})),
    "a step is NaN": model(lambda *_: rw.Analysis(working=[rw.Step("X", "x", NAN)])),
    "a policy raises": policy(slip),
    "an interval is NaN": policy(lambda *_: rw.Plan(interval=math.nan, method="visual", reason="")),
    "a geometry raises": geometry(slip),
    "F raises": with_factor(slip),
    "F is NaN": with_factor(lambda sizes: np.where(sizes < 30, 1.0, math.nan)),
    "a property is NaN": material(math.nan),
    "an estimate raises": material(slip),
    "an estimate is NaN": material(lambda _: math.nan),
    "a loading raises": loading(slip),
    "a range is NaN": loading(
        lambda *_: rw.Loading(spectrum=rw.Spectrum(np.array([math.nan]), np.ones(1)))
    ),
    "a format raises": reader(slip),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_it_costs_one_detail_and_is_named(assess_with, fault):
    result = assess_with(*FAULTS[fault])
    assert [detail.status for detail in result.details] == ["not-assessed", "pass"]
    assert "plugin 'outsider' (outside-package 2.0)" in result.details[0].findings[0].message
    assert OURS in result._assessment.result.versions.plugins


@pytest.mark.parametrize(
    ("part", "broken"),
    [
        ("figures", {"figures": slip}),
        ("working", {"working": [rw.Step("X", "x", rw.Value(1), "[[y]]")]}),
        ("tables", {"listings": [rw.Listing("X", ["a", "b"], [[rw.Value(1)]])]}),
    ],
)
def test_what_cannot_be_printed_leaves_a_warning_in_the_report(assess_with, tmp_path, part, broken):
    assess_with(*model(lambda *_: rw.Analysis(**broken))).write(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert f"The {part} of &#39;faulty&#39; could not be printed" in page
    assert "Years to the limiting crack size" in page


def test_a_plugin_that_is_not_used_is_not_named(assess_with):
    result = assess_with(reader(slip)[0], {})
    plugins = result._assessment.result.versions.plugins
    assert {one.plugin for one in plugins} == {"basics", "cracks"}
