"""What a ruleset's own tests can't reach: other parameters, and what all four must have."""

import math
from datetime import date

import pytest

from rivetwise import InputError

USES = {
    "eurocode-rail": "railway",
    "arema": "railway",
    "eurocode-road": "road",
    "aashto-mbe": "road",
}
PLATE = {"kind": "rivet-hole", "material": "early-mild-steel", "width": 220, "hole_diameter": 20}
QUIET = {"type": "spectrum", "ranges": [10], "cycles": [1000], "per": "1 year"}
TIE = {"kind": "built-up-tie", "material": "early-mild-steel", "width": 70, "thickness": 10}
TIE |= {"pitch": 350, "hole_diameter": 16, "gap": 6, "axial_force": "84 kN"}
LAMBDA_3 = (((date(2026, 6, 1) - date(1905, 1, 1)).days / 365 + 10) / 100) ** 0.2


@pytest.fixture
def under(assess):
    def run(name, loading, detail, parameters=None, loadings=None, ruleset=None, **structure):
        basics = {"name": "Span", "use": USES[name], "built": 1905, "assessed": "2026-06-01"}
        changed = {key: {"value": value} for key, value in (parameters or {}).items()}
        return assess(
            {
                "ruleset": {"extends": name, "parameters": changed} | (ruleset or {}),
                "structure": basics | structure,
                "loadings": {"own": loading} | (loadings or {}),
                "details": [{"id": "A", "loading": "own"} | detail],
            }
        )

    return run


def value(result, analysis, name):
    return result.details[0].analyses[analysis].values[name].value


def findings(result):
    return {finding.rule: finding for finding in result.details[0].findings}


@pytest.mark.parametrize("name", USES)
class TestEveryAuthority:
    def test_a_tie_and_a_section_loss_fail_by_the_papers_criteria(self, under, name):
        found = findings(under(name, QUIET, TIE | {"section_loss": "12 %"}))
        for rule in ("tie-capacity", "section-loss"):
            assert found[rule].outcome == "fail"
            assert "the paper's criterion" in found[rule].clause

    @pytest.mark.parametrize(
        ("basis", "facts"),
        [
            ("gross", {"kind": "notch", "notch_factor": 2.4}),
            ("gross", {"kind": "gusset", "notch_factor": 2.4}),
            ("local-elastic", {"kind": "rivet-hole"}),
        ],
    )
    def test_a_notch_goes_by_strain_life(self, under, name, basis, facts):
        loading = QUIET | {"ranges": [300], "cycles": [1e6], "basis": basis}
        finding = findings(under(name, loading, PLATE | facts))["initiation-life"]
        assert (finding.outcome, "the paper's criterion" in finding.clause) == ("fail", True)

    def test_a_crack_grows_from_the_real_hole(self, under, name):
        find = {"date": "2026-05-01", "method": "visual", "beyond_head": 5}
        result = under(name, QUIET, PLATE | {"edge_distance": 50, "inspections": [find]})
        assert result.details[0].analyses["hole_crack"].settings["geometry"] == "hole-cracks"
        assert findings(result)["crack-found"].outcome == "attention"

    def test_an_unknown_kind_is_not_assessed(self, under, name):
        assert under(name, QUIET, {"kind": "bearing"}).status == "not-assessed"

    def test_a_footbridge_is_refused(self, under, name):
        with pytest.raises(InputError, match=f"is for {USES[name]} bridges"):
            under(name, QUIET, PLATE, use="foot")

    def test_no_value_of_a_standard_is_passed_off_as_checked(self, under, name):
        ours = ("Software default", "The owner's choice", "Van Maarschalkerwaart", "Liu", "Malerba")
        ours += ("23 CFR 650.31", "49 CFR 237.101")  # Read in the regulations' own text.
        for parameter in parameters_of(under(name, QUIET, PLATE)).values():
            assert parameter.clause.startswith(ours) if parameter.checked else parameter.known


def parameters_of(result):
    return result._assessment.result.ruleset.parameters


def test_an_owner_clears_a_value(under):
    cleared = {"parameters": {"category": {"checked": True}}}
    parameters = parameters_of(under("eurocode-rail", QUIET, PLATE, ruleset=cleared))
    unchecked = {name for name, one in parameters.items() if one.used and not one.checked}
    assert {"category", "gamma_mf", "connection_categories"} & unchecked == {"gamma_mf"}


@pytest.mark.parametrize(("redundant", "factor"), [(True, 1.0), (False, 1.15), (None, 1.15)])
def test_damage_tolerance_has_smaller_factors(under, redundant, factor):
    method = {"assessment_method": "damage-tolerant"}
    result = under("eurocode-road", QUIET, PLATE | {"redundant": redundant}, method)
    assert value(result, "fatigue", "gamma_mf") == factor


@pytest.mark.parametrize(
    ("name", "parameter", "slip", "meant"),
    [
        ("eurocode-rail", "catalogue", "taras", "taras-greiner"),
        ("eurocode-rail", "assessment_method", "safe life", "safe-life"),
        ("aashto-mbe", "life_level", "evaluation 1", "evaluation-1"),
    ],
)
def test_a_misspelt_choice_is_refused(under, name, parameter, slip, meant):
    with pytest.raises(InputError, match=meant):
        under(name, QUIET, PLATE, {parameter: slip})


class TestTarasGreiner:
    CHOSEN = {"catalogue": "taras-greiner"}
    SOUND = PLATE | {"rivet_condition": "sound", "rivets_slip": False, "dead_stress": 0}

    @pytest.mark.parametrize(
        ("facts", "category"),
        [
            ({"connection": "splice-middle-plate", "bearing_ratio": 1.5}, 90),
            ({"connection": "splice-cover-plate", "bearing_ratio": 1.5}, 80),
            ({"connection": "splice-middle-plate", "bearing_ratio": 2.5}, 71),
            ({"connection": "flange-angle"}, 85),
            ({"connection": "flange-angle", "rivet_condition": None}, 71),
            ({"connection": "flange-angle", "rivets_slip": None}, 71),
            ({}, 71),
        ],
    )
    def test_the_connection_gives_the_category(self, under, facts, category):
        result = under("eurocode-rail", QUIET, self.SOUND | facts, self.CHOSEN)
        assert value(result, "fatigue", "category") == category

    @pytest.mark.parametrize(
        ("built", "dead", "k"),
        [(1905, -20, 0.4), (1905, 20, 0.6), (1890, -20, 0.7), (1890, 20, 0.75)],
    )
    def test_the_mean_stress_moves_the_strength(self, under, built, dead, k):
        loading = {"type": "history", "values": [0, 60, 0], "repeats": "1000/year"}
        detail = self.SOUND | {"connection": "lattice", "dead_stress": dead}
        result = under("eurocode-rail", loading, detail, self.CHOSEN, built=built)
        ratio = dead / (dead + 60)
        strength = 85 * (1 - ratio) / (1 - k * ratio) / 1.35
        expected = 1000 / 2e6 * (66 / strength) ** 5
        assert value(result, "fatigue", "annual_damage") == pytest.approx(expected)


class TestLambdaScreen:
    CHOSEN = {"lambda_screen": True}

    @staticmethod
    def traffic(span, mix, **more):
        line = {"type": "simple-span", "span": span, "section_modulus": "4e7 mm^3"}
        return {"type": "traffic", "influence": line, "mix": f"en1991-2/{mix}"} | more

    def test_on_a_railway(self, under):
        """On 10 m, LM71 gives 1855.2 kN·m and Φ2 is 1.3061. The mix weighs 24.95 Mt a year."""
        result = under("eurocode-rail", self.traffic("10 m", "standard"), PLATE, self.CHOSEN)
        equivalent = 0.85 * (24.95 / 25) ** 0.2 * LAMBDA_3 * 1.3061 * 1855.2 / 40 * 1.1
        level = value(result, "screen", "safety_level")
        assert level == pytest.approx(71 / 1.35 / equivalent, rel=2e-4)
        assert findings(result)["lambda-screen"].outcome == "attention"

    def test_on_two_tracks(self, under):
        two = {"distribution": 0.35, "second_track": {"distribution": 0.15}, "meeting": "12 %"}
        result = under("eurocode-rail", self.traffic("10 m", "standard", **two), PLATE, self.CHOSEN)
        fourth = (0.12 + 0.88 * (0.7**5 + 0.3**5)) ** 0.2
        factor = 0.85 * (24.95 / 25) ** 0.2 * LAMBDA_3 * fourth
        expected = factor * 0.5 * 1.3061 * 1855.2 / 40 * 1.1
        assert value(result, "screen", "equivalent_range") == pytest.approx(expected, rel=2e-4)
        assert findings(result)["lambda-screen"].outcome == "pass"

    @pytest.mark.parametrize("lorries", [50_000, 2_000_000])
    def test_on_a_road(self, under, lorries):
        """On 20 m, FLM3 gives 120 kN × (4.4 + 5 + 2 + 1.4) m."""
        loading = self.traffic("20 m", "flm4-long", repeats=f"{lorries}/year")
        result = under("eurocode-road", loading, PLATE, self.CHOSEN)
        mix = {200: 0.2, 310: 0.05, 490: 0.5, 390: 0.15, 450: 0.1}
        weight = sum(share * load**5 for load, share in mix.items()) ** 0.2
        factor = min(2.45 * weight / 480 * (lorries / 5e5) ** 0.2 * LAMBDA_3, 2.5 - 0.5 * 10 / 15)
        assert value(result, "screen", "equivalent_range") == pytest.approx(
            factor * 1536 / 40 * 1.1
        )

    def test_on_two_lanes(self, under):
        loading = self.traffic("20 m", "flm4-long", repeats="50000/year")
        second = {"second_track": {"distribution": 0.8, "repeats": "5000/year"}, "meeting": 0}
        one, two = (
            under("eurocode-road", x, PLATE, self.CHOSEN) for x in (loading, loading | second)
        )
        factors = [value(result, "screen", "equivalence_factor") for result in (one, two)]
        assert factors[1] / factors[0] == pytest.approx((1 + 0.1 * 0.8**5) ** 0.2)

    def test_outside_its_range_it_clears_nothing(self, under):
        result = under("eurocode-rail", self.traffic("10 m", "heavy"), PLATE, self.CHOSEN)
        assert "screen" not in result.details[0].analyses
        assert (
            "needs a traffic loading of the standard mix"
            in findings(result)["lambda-screen"].message
        )


class TestNsbaGuideB010:
    """Its members after one component has failed: category C, with no past cycles."""

    GIRDER = {"span": "111.24 ft", "lanes": 2, "adtt": "1606/day", "adtt_sl": "1606/day"}
    GIRDER |= {"adtt_sl_limit": "5100/day"}
    TRUSS = {"span": "261 ft", "lanes": 3, "adtt": "7200/day", "adtt_sl": "7200/day"}
    TRUSS |= {"adtt_sl_limit": "7200/day"}

    @pytest.mark.parametrize(
        ("facts", "growth", "ksi", "life", "unused", "interval"),
        [
            pytest.param(GIRDER, 0.01, 5.987297, 29.311862, 1 - 62 / 90.512756, 6, id="XSec-1"),
            pytest.param(TRUSS, 1e-6, 4.97913, 12.1146, 1, 8, id="L0-L1"),
            pytest.param(TRUSS, 1e-6, 6.98999, 4.37868, 1, 4, id="U1-L1"),
        ],
    )
    def test_life_and_special_inspection(self, under, facts, growth, ksi, life, unused, interval):
        trucks = {
            "type": "spectrum",
            "ranges": [f"{ksi / 0.8} ksi"],
            "per": "1 day",
            "basis": "net",
        }
        trucks["cycles"] = [int(facts["adtt_sl"].removesuffix("/day"))]
        periods = [{"until": "2026-06-01", "loading": "intact"}, {"loading": "faulted"}]
        special = {"analysis": "fatigue", "safety_factor": 2 / unused, "round_up_to": "2 years"}
        result = under(
            "aashto-mbe",
            {"type": "periods", "periods": periods, "growth": growth},
            PLATE | facts | {"stress_source": "fatigue-truck"}
            | {"rivet_condition": "sound", "hole_making": "drilled"},
            loadings={"intact": trucks | {"ranges": ["1e-4 ksi"]}, "faulted": trucks},
            ruleset={"schedule": {"special": {"policy": "remaining-life", "with": special}}},
        )  # fmt: skip
        assert value(result, "fatigue", "remaining_life") == pytest.approx(life, abs=1e-4)
        assert {one.id: one.interval for one in result.details[0].schedule}["special"] == interval


def test_the_finite_life_meets_the_form_of_nchrp_721(under):
    """With steady growth since the opening, the forms differ only in their first year."""
    trucks = {"type": "spectrum", "ranges": ["5 ksi"], "cycles": [1000], "per": "1 day"}
    detail = PLATE | {"holes": 0, "stress_source": "fatigue-truck", "member_type": "floor-beam"}
    detail |= {"adtt_sl": "1000/day", "adtt_sl_at_opening": f"{1000 / 1.02**60}/day"}
    loading = {"type": "periods", "periods": [{"loading": "trucks"}], "growth": "2 %"}
    level = {"life_level": "evaluation-2"}
    result = under("aashto-mbe", loading, detail, level, {"trucks": trucks}, built="1966-06-16")
    available = 1.7 * 22e8 / (0.8 * 5) ** 3
    years = math.log1p(available * 0.02 * 1.02**59 / 365_000) / math.log(1.02)
    assert value(result, "fatigue", "total_life") == pytest.approx(years, abs=0.1)


@pytest.mark.parametrize("name", ["aashto-mbe", "arema"])
@pytest.mark.parametrize(("category", "warned"), [("40 MPa", True), ("71 MPa", False)])
def test_a_category_below_d_is_warned_that_it_keeps_the_limit_of_d(under, name, category, warned):
    # Category D is (22e8 / 2e6)^(1/3) ksi = 71.2 MPa.
    result = under(name, QUIET, PLATE | {"overrides": {"fatigue": {"category": category}}})
    notes = " ".join(note.text for note in result.details[0].all_notes())
    assert ("stay as they were" in notes) == warned
