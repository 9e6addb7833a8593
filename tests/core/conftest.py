"""A made-up model, so that the engine is tested with no mechanics in the way."""

import math
from typing import Annotated

import pytest

import rivetwise as rw
from rivetwise.core.assessing import result_of
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.registry import Provider, Registry, installed_plugins


class PullFacts(rw.Declaration):
    pull: Annotated[rw.Force, rw.Relief()]
    area: Annotated[float, rw.Measure("mm^2")]


class PullSettings(rw.Declaration):
    factor: rw.Factor = 1
    mood: str = ""


def pull(case, facts, settings):
    stress = settings.factor * facts.pull / facts.area
    if settings.mood == "raises":
        raise ZeroDivisionError("a slip in the plugin")
    if settings.mood == "refuses":
        raise rw.NotAssessable("It is outside the range.")
    values = {
        "stress": rw.Value(math.nan if settings.mood == "nan" else stress, "MPa"),
        "force": rw.Value(facts.pull, "N"),
        "life": rw.Value(1000 / stress if stress else math.inf, "year"),
    }
    step = rw.Step("Factor", "k", rw.Value(settings.factor), source=case.source_of("factor"))
    return rw.Analysis(values=values, working=[step])


class Toy:
    @staticmethod
    @rw.hookimpl
    def rivetwise_damage_models():
        yield rw.DamageModel(
            name="pull",
            summary="Force over area.",
            source="Made up",
            facts=PullFacts,
            settings=PullSettings,
            gives={"stress": "Stress", "force": "Force", "life": "Life"},
            run=pull,
        )


RULES = """format: 1
id: toy
parameters:
  limit: {value: 100 MPa, clause: Toy 1}
  factor: {value: 1, clause: Toy 2, checked: false, known: from memory}
  spare: 3
analyses:
  pulled: {model: pull, for: detail.kind == 'rod', with: {factor: "{{ parameters.factor }}"}}
rules:
  strong:
    when: pulled is defined
    require: pulled.stress <= parameters.limit
    message: "It carries {{ pulled.stress | figures }} MPa."
"""


@pytest.fixture(scope="session")
def toy_registry():
    return Registry([*installed_plugins(), (Provider("toy", "toy-package", "1.0"), Toy)])


@pytest.fixture
def rod(write_bridge, toy_registry):
    """Assess a rod at 50 MPa under the toy rules, with `over` laid over them."""

    def run(over=None, others=(), top=None, files=None, **facts):
        detail = {"id": "R1", "kind": "rod", "pull": "50 kN", "area": "1000 mm2"} | facts
        bridge = {"ruleset": {"extends": "toy.yaml", **(over or {})}, "details": [detail, *others]}
        path = write_bridge(bridge | (top or {}), {"toy.yaml": RULES} | (files or {}))
        return result_of(assess_file(path, None, Inputs(path.parent), registry=toy_registry))

    return run
