"""An outsider's influence line, written with nothing but the public names."""

from types import SimpleNamespace

import numpy as np
import pytest

import rivetwise as rw
from rivetwise.core.contracts.influence import Influence
from rivetwise.core.registry import Provider, Registry, installed_plugins


class CrossGirder(rw.Declaration):
    spacing: rw.Span


def cross_girder(settings, context):
    """100 kN over the girder give 20 MPa. Its arrays hold whole numbers where they can."""
    return Influence(
        positions=np.array([-1, 0, 1]) * round(settings.spacing),
        ordinates=np.array([0, 2e-4, 0]),
        notes=[rw.Note("assumption", "The stringers are simple spans.")],
        listings=[rw.Listing("Stringers", ["Span"], [[rw.Value(settings.spacing, "mm")]])],
    )


OWN = rw.InfluenceType(name="cross-girder", summary="", settings=CrossGirder, run=cross_girder)
CARELESS = rw.InfluenceType(
    name="careless",
    summary="",
    settings=CrossGirder,
    run=cross_girder,
    run_in_time=lambda settings, context, _: cross_girder(settings, context),
)
LINE = {"type": "cross-girder", "spacing": "4 m"}
BOGIE = {"axles": ["100 kN", "100 kN"], "spacings": ["2 m"], "repeats": "1000/year"}


@pytest.fixture(scope="module")
def registry():
    plugin = SimpleNamespace(rivetwise_influence_lines=rw.hookimpl(lambda: [OWN, CARELESS]))
    return Registry([*installed_plugins(), (Provider("outsider"), plugin)])


def test_it_stands_beside_the_built_in_ones(registry):
    names = {one.name for one in registry.all(rw.InfluenceType)}
    assert names >= {"simple-span", "continuous", "table", "frame", "cross-girder"}


def test_vehicles_run_over_it_with_their_factors(load):
    loading = load(influence=LINE, vehicles=[BOGIE], dynamic_factor=1.1)
    assert loading.spectrum.max_range == pytest.approx(1.1 * 20 * (1 + 0.5))
    assert loading.spectrum.annual_cycles == pytest.approx(1000)
    assert loading.values["refined"].value is False
    assert "The stringers are simple spans." in [note.text for note in loading.notes]
    assert "Stringers" in [listing.title for listing in loading.listings]


def test_it_serves_a_second_track(load, span, axle):
    second = {"influence": LINE}
    loading = load(influence=span, vehicles=[axle()], second_track=second, meeting="100 %")
    assert loading.spectrum.max_range == pytest.approx(25 + 20)


def test_its_settings_are_checked(load):
    with pytest.raises(ValueError, match="needs a unit"):
        load(influence=LINE | {"spacing": "4"}, vehicles=[BOGIE])


def test_only_a_line_that_says_so_runs_in_time(load):
    in_time = {"vehicles": [BOGIE], "transient": {"damping": "2 %"}}
    with pytest.raises(rw.InputError, match="needs an influence of the type careless or frame"):
        load(influence=LINE, **in_time)
    with pytest.raises(rw.PluginError, match="gave no `history`"):
        load(influence=LINE | {"type": "careless"}, **in_time)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"positions": np.array([0, 2.0, 1])}, "rising order"),
        ({"ordinates": np.array([0, np.nan, 0])}, "one finite ordinate"),
        ({"ordinates": np.zeros(2)}, "one finite ordinate"),
        ({"values": {"dynamic_factor": rw.Value(1)}}, "must be one of span"),
    ],
)
def test_an_unsound_line_is_refused(given, words):
    with pytest.raises(ValueError, match=words):
        Influence(**{"positions": np.arange(3.0), "ordinates": np.array([0, 1.0, 0])} | given)
