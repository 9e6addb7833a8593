"""A newcomer's slips are refused where they are made, and not in the report of the whole bridge."""

import math
from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest

import rivetwise as rw
from rivetwise import Analysis, Value

NAMED = {"name": "toy", "summary": "Made up."}
NOTE = rw.Note("note", "Beware.")
model = partial(
    rw.DamageModel, **NAMED, source="", facts=rw.Nothing, settings=rw.Nothing, gives={}, run=print
)
plan = partial(rw.Plan, interval=1, method="visual", reason="")
loading = partial(rw.Loading, spectrum=rw.Spectrum(np.ones(1), np.ones(1)))

MISTAKES = {
    "`properties` of 'toy' must be a list": lambda: model(properties=rw.Nothing),
    "`facts` of 'toy' takes a subclass": lambda: model(facts=None),
    "`entry` of 'toy' takes a subclass": lambda: rw.Section(**NAMED, entry=dict),
    "type Path, not str": lambda: rw.Resources(**NAMED, rulesets="rules"),
    "type Property, not int": lambda: rw.Material(**NAMED, properties={"modulus": 1}),
    "standing must be one of checked": lambda: rw.Property(1, "Made up", "guess"),
    "type Note, not str": lambda: Analysis(notes=["Beware."]),
    "must be a list of Note": lambda: Analysis(notes=NOTE),
    "not 'info'": lambda: Analysis(notes=[rw.Note("info", "Beware.")]),
    "type Step, not list": lambda: Analysis(working=[[]]),
    "the step 'A' must be": lambda: Analysis(working=[rw.Step("A", "a", Value(1), "", {"b": 2})]),
    "the cells of 'Holes'": lambda: Analysis(listings=[rw.Listing("Holes", ["a"], [[1]])]),
    "`figures` must be a list": lambda: Analysis(figures=rw.Sketch("Plate", [])),
    r"no term for \[\[b\]\]": lambda: rw.Sheet().add("A", "a", Value(1), "[[b]]"),
    "needs an x, a y or both": lambda: rw.Marker("Limit"),
    "plain number of years": lambda: plan(interval=Value(1, "year")),
    "later interval is negative": lambda: plan(later_interval=math.nan),
    "`crack_length` must be": lambda: plan(crack_length=5.0),
    "type ndarray, not list": lambda: rw.Spectrum([1.0], [1.0]),
    "not 'nominal'": lambda: loading(basis="nominal"),
    "not 'section_loss'": lambda: loading(includes={"section_loss"}),
    "not 'nett'": lambda: rw.detail_stress(SimpleNamespace(loading=None), "nett"),
}


@pytest.mark.parametrize("words", MISTAKES)
def test_a_mistake_is_named(words):
    with pytest.raises((TypeError, ValueError), match=words):
        MISTAKES[words]()
