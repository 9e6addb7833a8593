from dataclasses import replace
from datetime import date
from types import SimpleNamespace

import numpy as np
import pytest

from rivetwise import Influence, InputError, LoadingType, Place, Places, Structure
from rivetwise.core.files.command_context import CommandContext
from rivetwise.mechanics.moving_loads import continuous_moment, simple_span_moment
from rivetwise.plugins.traffic import place_cycles
from rivetwise.plugins.traffic.history import whole_life

WAGONS = {"axles": ["200 kN"] * 2, "spacings": ["5.5 m"], "count": 6}
ENGINE = {"axles": ["150 kN", "220 kN", "220 kN"], "spacings": ["2.5 m", "1.8 m"]}
GOODS = {"consist": [ENGINE, WAGONS], "gap": "3 m", "repeats": "20/day"}
HISTORY = {
    "periods": [
        {"until": 1960, "vehicles": [GOODS]},
        {"vehicles": [{"name": "en1991-2/type-9", "repeats": "30/day"}]},
    ]
}


def places_of(lines, dead=None):
    """A top and a bottom fibre for each line of moments."""
    x = np.unique(np.concatenate([line.positions for line in lines]))
    ordinates = np.column_stack([line.at(x) for line in lines])
    weights = np.vstack((np.eye(len(lines)) / 6e6, -np.eye(len(lines)) / 7e6))
    stresses = None if dead is None else weights @ dead

    def place(at):
        line = Influence(positions=x, ordinates=ordinates @ weights[at], basis="net")
        return Place(f"place {at}", {}, lambda: line)

    places = [place(at) for at in range(len(weights))]
    return Places(places=places, positions=x, ordinates=ordinates, weights=weights, dead=stresses)


def girder(span=10e3):
    return places_of([simple_span_moment(span=span, at=span * i / 10) for i in range(1, 10)])


@pytest.fixture
def context(registry):
    made = {}
    return SimpleNamespace(
        structure=Structure(name="Test", use="railway", built=1905, assessed=date(2026, 6, 1)),
        record=registry.get,
        installed=registry.all,
        files=lambda path: [path],
        source=CommandContext().source,
        once=lambda key, make: made.setdefault(key, make()),
    )


@pytest.fixture
def settings(registry):
    return registry.get(LoadingType, "traffic").settings.model_validate


@pytest.fixture
def screen(registry, context, settings):
    kind = registry.get(LoadingType, "traffic")
    return lambda places, **typed: kind.screen(settings(typed), places, context)


def test_one_axle_governs_at_midspan(screen, axle):
    ((at, loading),) = screen(girder(), vehicles=[axle()]).items()
    assert at == 4
    assert loading.basis == "net"
    assert loading.spectrum.max_range == pytest.approx(100e3 * 10e3 / 4 / 6e6)
    assert not any("vehicles" in listing.title for listing in loading.listings)


def damage(spectrum, dead, share, limit):
    high, low = (dead + spectrum.means + side * spectrum.ranges / 2 for side in (1, -1))
    ranges = high.clip(min=0) - low.clip(min=0) + share * (high.clip(max=0) - low.clip(max=0))
    harm = np.minimum((ranges / limit) ** 3, (ranges / limit) ** 5)
    return spectrum.counts @ (harm * (ranges > 0.549 * limit))


@pytest.mark.parametrize(
    "more", [{}, {"direction": "both", "second_track": {"distribution": 0.4}, "meeting": 0.1}]
)
def test_the_choice_holds_the_worst_of_all_places(screen, settings, context, more):
    spans = {"spans": [7e3, 9e3], "stiffnesses": [1, 1]}
    lines = [continuous_moment(**spans, at=at) for at in np.linspace(1e3, 15e3, 8)]
    places = places_of(lines, [20 * line.area_to(np.array([16e3]))[0] for line in lines])
    chosen, typed = screen(places, **HISTORY, **more), settings(HISTORY | more)
    every = [whole_life(typed, [place.influence()], context) for place in places.places]
    assert len(chosen) <= 5
    for share in (0, 0.6, 1):
        for limit in (20, 40, 52, 80):
            for period in (0, 1):
                sums = [
                    damage(one.periods[period].spectrum, dead, share, limit)
                    for one, dead in zip(every, places.dead, strict=True)
                ]
                assert max(sums[at] for at in chosen) == pytest.approx(max(sums), rel=0.01)
    for at, loading in chosen.items():
        assert loading.values == every[at].values


def test_compiled_code_gives_the_same_places_and_loadings(screen, monkeypatch, annex_d):
    spans = {"spans": [7e3, 9e3], "stiffnesses": [1, 1]}
    lines = [continuous_moment(**spans, at=at) for at in (3e3, 7e3, 11e3, 12e3)]
    places = places_of(lines, np.array([5e7, -1e8, 9e7, 9e7]))
    typed = HISTORY | {"dynamic_factor": annex_d, "determinant_length": "9 m", "distribution": 0.5}
    plain = screen(places, **typed)
    monkeypatch.setattr(place_cycles, "PASSAGES_THAT_REPAY_NUMBA", 0)
    quick = screen(places, **typed)
    assert list(quick) == list(plain)
    for one, other in zip(quick.values(), plain.values(), strict=True):
        assert len(one.listings[1].rows) == len(other.listings[1].rows)
        history, expected = (x.figures()[1].series[0].y for x in (one, other))
        assert history == pytest.approx(expected, abs=1e-9)
        for period, alike in zip(one.periods, other.periods, strict=True):
            for power in (0, 5):
                assert period.spectrum.moment(power) == pytest.approx(alike.spectrum.moment(power))


def test_weighed_vehicles_and_slack_bars_are_run_at_each_place(screen, table, axle):
    file = table("W1 [kN],W2 [kN],S1 [m]\n100,100,20\n")
    weighed = {"file": file, "axles": "W*", "spacings": "S*", "covers": "7 days"}
    assert list(screen(girder(), weigh_in_motion=weighed)) == [4]
    places = girder()
    peak = np.array([0.0, 1, 2]), np.array([0.0, 99, 0])
    line = replace(places.places[0].influence(), history=lambda *_: peak)
    every = list(places.places)
    every[0] = Place("slack", {}, lambda: line)
    assert list(screen(replace(places, places=every), vehicles=[axle()])) == [0]


def test_only_a_member_that_vehicles_pass_is_unstressed(screen, axle):
    places = places_of([simple_span_moment(span=10e3, at=5e3).scaled(0)])
    (idle,) = screen(places, vehicles=[axle()]).values()
    assert idle.values["unstressed"].value is True
    assert not idle.notes
    for some in (places, girder()):
        (closed,) = screen(some, vehicles=[axle(repeats="0/day")]).values()
        assert "unstressed" not in closed.values


def test_a_lightly_loaded_member_raises_no_warning(screen, axle):
    (loading,) = screen(girder(), vehicles=[axle("1 kN")]).values()
    assert not loading.notes


@pytest.mark.parametrize(("length", "warned"), [("5 m", False), ("15 m", False), ("40 m", True)])
def test_a_determinant_length_far_beyond_the_line_is_doubted(screen, axle, length, warned):
    (loading,) = screen(girder(6e3), vehicles=[axle()], determinant_length=length).values()
    assert any("determinant length" in note.text for note in loading.notes) == warned


def test_what_a_member_cannot_take_is_refused(screen, axle, span):
    with pytest.raises(InputError, match="name the entry"):
        screen(girder())
    with pytest.raises(InputError, match="in time"):
        screen(girder(), vehicles=[axle()], transient={"damping": "2 %"})
    with pytest.raises(InputError, match="only its distribution"):
        screen(girder(), vehicles=[axle()], second_track={"influence": span}, meeting=0.1)
