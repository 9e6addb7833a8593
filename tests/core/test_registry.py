from types import SimpleNamespace

import pytest
from pydantic import create_model

import rivetwise as rw
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.registry import Provider, Registry, installed_plugins


def plugin(hook, *records):
    return SimpleNamespace(**{hook: rw.hookimpl(lambda: records)})


STEEL = rw.Material(name="steel", summary="", properties={})


def test_two_records_of_one_name_name_both_providers():
    both = [(Provider(name), plugin("rivetwise_materials", STEEL)) for name in ("one", "two")]
    with pytest.raises(rw.PluginError, match=r"plugin 'one'.*plugin 'two'"):
        Registry(both)


@pytest.mark.parametrize("hook", ["rivetwise_material", "rivetwise_loadings"])
def test_a_misspelt_or_wrong_hook_is_an_error(hook):
    with pytest.raises(rw.PluginError, match="plugin 'mine'"):
        Registry([(Provider("mine"), plugin(hook, STEEL))])


def measuring(name, fact, kind):
    """Return a plugin whose model, of the same name, gives a fact back."""
    facts = create_model("Facts", __base__=rw.Declaration, **{fact: (kind, ...)})
    model = rw.DamageModel(
        name=name,
        summary="Made up.",
        source="Made up",
        facts=facts,
        settings=rw.Nothing,
        gives={"it": "It"},
        run=lambda case, facts, settings: rw.Analysis(
            values={"it": rw.Value(getattr(facts, fact))}
        ),
    )
    return Provider(name, name, "1"), plugin("rivetwise_damage_models", model)


@pytest.fixture
def under(write_bridge):
    def run(plugins, model, facts, top=None):
        ruleset = {"analyses": {"own": {"model": model}}, "rules": {"any": {"require": "true"}}}
        details = [{"id": "A", "kind": "plate", **facts}]
        path = write_bridge({"ruleset": ruleset, "details": details} | (top or {}))
        registry = Registry([*installed_plugins(), *plugins])
        result = assess_file(path, None, Inputs(path.parent), registry=registry).result
        return result.details[0].analyses["own"].values["it"].value

    return run


def test_a_second_meaning_of_a_built_in_fact_costs_only_the_files_that_use_it(under):
    plugins = [measuring("sound", "width", rw.Length), measuring("clashing", "width", rw.Force)]
    assert under(plugins, "sound", {"width": "2 cm"}) == 20
    with pytest.raises(rw.PluginError, match=r"'width' with different types, so plugin 'clashing'"):
        under(plugins, "clashing", {"width": 20})


def test_of_two_outsiders_that_clash_each_works_where_it_is_named(under):
    plugins = [measuring("one", "size", rw.Length), measuring("two", "size", rw.Force)]
    assert under(plugins, "one", {"size": "2 cm"}) == 20
    assert under(plugins, "two", {"size": "2 kN"}) == 2000


def test_a_listed_fact_does_not_take_over_a_key_of_the_bridge_file(under):
    class Entry(rw.Declaration):
        date: rw.Date

    plugins = [measuring("one", "size", rw.Length), measuring("two", "materials", list[Entry])]
    own = {"materials": {"chord": {"base": "early-mild-steel"}}}
    assert under(plugins, "one", {"size": 20}, own) == 20
