"""Tests are made from known constants, which the fit must find again."""

import json

import numpy as np
import pytest
import yaml

from rivetwise import InputError
from rivetwise.core.files.command_context import CommandContext
from rivetwise.plugins.strain_life.fitting.columns import Hints
from rivetwise.plugins.strain_life.fitting.presentation import fit_table

E, K, N = 200e3, 760.0, 0.16
SIGMA_F, B, EPSILON_F, C = 700.0, -0.09, 0.5, -0.55
REVERSALS = np.array([1e3, 4e3, 2e4, 1e5, 2e6, 1e7])
AMPLITUDES = SIGMA_F * REVERSALS**B
STRAINS = AMPLITUDES / E + EPSILON_F * REVERSALS**C


def strain_of(stress):
    return stress / E + (stress / K) ** (1 / N)


def table(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


STRESS = np.linspace(0, 620, 400)
TRUE = table("True strain,True stress [MPa]", strain_of(STRESS), STRESS)
LIVES = table("Strain amplitude,Stress amplitude,E,2Nf", STRAINS, AMPLITUDES, [E] * 6, REVERSALS)


@pytest.fixture
def fit(tmp_path):
    def fit(text, **hints):
        (tmp_path / "test.csv").write_text(text, "utf-8")
        return fit_table(CommandContext().table(tmp_path / "test.csv"), "test.csv", Hints(**hints))

    return fit


def check_curve(fitted, tolerance=0.01):
    assert fitted.properties["modulus"] == pytest.approx(E, rel=tolerance)
    assert dict(fitted.properties["cyclic"]) == pytest.approx({"k": K, "n": N}, rel=tolerance)


def test_a_tensile_curve_gives_its_constants_and_is_marked_as_monotonic(fit):
    fitted = fit(TRUE)
    check_curve(fitted)
    assert "monotonic" in fitted.assumptions["cyclic"]
    assert "tensile_strength" not in fitted.assumptions
    assert fitted.properties["yield_strength"] == pytest.approx(K * 0.002**N, rel=0.005)
    # Considère: the force is largest where the plastic strain is n.
    assert fitted.properties["tensile_strength"] == pytest.approx(K * (N / np.e) ** N, rel=0.005)


def test_engineering_values_in_other_units_with_an_offset_and_a_fracture_fit_alike(fit):
    strain, stress = np.expm1(strain_of(STRESS)), STRESS / np.exp(strain_of(STRESS))
    strain, stress = np.append(strain, [0.35, 0.36]), np.append(stress, [300, -2])
    text = table(
        "Time [s],Stress [ksi],Strain [%]", range(402), stress / 6.894757, 100 * strain + 0.05
    )
    check_curve(fit(text))


@pytest.mark.parametrize("seed", range(4))
def test_noise_moves_the_constants_little(fit, seed):
    random = np.random.default_rng(seed)
    noisy = strain_of(STRESS) + random.normal(0, 3e-6, 400), STRESS + random.normal(0, 0.5, 400)
    check_curve(fit(table("e_true,sigma_true", *noisy)), 0.03)


def test_a_test_that_stops_early_gives_its_strength_only_as_an_assumption(fit):
    fitted = fit(table("e_true,sigma_true", strain_of(STRESS[:300]), STRESS[:300]))
    assert "ends before its peak" in fitted.assumptions["tensile_strength"]


def test_the_loops_of_a_cyclic_test_give_the_curve_that_they_double(fit):
    rise = np.linspace(0, 400, 200)
    down = strain_of(400) - 2 * strain_of(rise), 400 - 2 * rise
    strain = np.concatenate([strain_of(rise), down[0], -down[0], down[0]])
    stress = np.concatenate([rise, down[1], -down[1], down[1]])
    fitted = fit(table("cycles,e_true,sigma_true", np.arange(800) // 400, strain, stress))
    check_curve(fitted)
    assert "Masing" in fitted.assumptions["cyclic"]


@pytest.mark.parametrize(
    ("text", "hints"),
    [
        (LIVES, {}),
        (LIVES + "\n0.001,190,200000,>1e7", {}),
        (
            table(
                "Δε [%],Δσ [MPa],E [GPa],Nf",
                200 * STRAINS,
                2 * AMPLITUDES,
                [200] * 6,
                REVERSALS / 2,
            ),
            {},
        ),
        (
            table("strain,stress,Bruch", STRAINS, AMPLITUDES, REVERSALS / 2),
            {"ranges": False, "modulus": "200 GPa", "columns": {"cycles": "3"}},
        ),
    ],
    ids=["amplitudes and reversals", "a runout", "ranges and cycles", "said by options"],
)
def test_strain_life_tests_give_both_curves(fit, text, hints):
    properties = fit(text, **hints).properties
    expected = {"sigma_f": SIGMA_F, "b": B, "epsilon_f": EPSILON_F, "c": C}
    assert dict(properties["strain_life"]) == pytest.approx(expected)
    assert dict(properties["cyclic"]) == pytest.approx(
        {"k": SIGMA_F / EPSILON_F ** (B / C), "n": B / C}
    )


def test_the_life_is_regressed_on_the_amplitude(fit):
    """So pairs of tests that last three times and a third as long leave the curve where it is."""
    lives = np.concatenate((3 * REVERSALS, REVERSALS / 3))
    text = table("strain amp,stress amp,reversals", [*STRAINS] * 2, [*AMPLITUDES] * 2, lives)
    fitted = fit(text, modulus="200 GPa")
    assert fitted.properties["strain_life"].c == pytest.approx(C)
    assert "0.33 to 3 times" in fitted.assumptions["strain_life"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("strain,stress", 100 * strain_of(STRESS[:250]), STRESS[:250]), "--strain-unit"),
        (table("strain,stress", strain_of(STRESS), STRESS / 6.9), "no iron or steel"),
        (table("strain,stress", strain_of(STRESS[:100]), STRESS[:100]), "must pass the yield"),
        (TRUE.replace("True strain", "Weg"), "say which column is the strain"),
        (TRUE.replace("True strain", "Strain"), "--true or --engineering"),
        (TRUE.replace("[MPa]", "[kN]"), "kN"),
        (TRUE + "\n0.3,broke", r"test.csv:402.*'broke' is not a number"),
        (LIVES.replace(" amplitude", ""), "amplitudes or ranges"),
        (LIVES.replace(",E,", ",Batch,"), "--modulus"),
        (LIVES.replace(",1000.0", ","), r"test.csv:2.*every test needs its '2Nf'"),
        ("\n".join(LIVES.splitlines()[:3]), "needs 3 broken specimens"),
        (table("eps_a,sigma_a,E,N", 100 * STRAINS, AMPLITUDES, [E] * 6, REVERSALS), "-unit"),
        (table("eps_a,sigma_a,E,N", STRAINS, AMPLITUDES, [E] * 6, REVERSALS[::-1]), "don't fall"),
    ],
    ids=range(13),
)
def test_what_could_be_misread_is_refused(fit, text, words):
    with pytest.raises(InputError, match=words):
        fit(text)


def test_the_printed_block_runs_in_a_bridge_file_and_keeps_its_assumption(
    command, assess, tmp_path
):
    (tmp_path / "coupon.csv").write_text(TRUE)
    printed = command("fit", "coupon.csv", "--name", "no: 1", "--base", "early-mild-steel")
    assert (tmp_path / "coupon-fit.png").read_bytes().startswith(b"\x89PNG")
    rest = {
        "units": "us",
        "loadings": {"truck": {"type": "history", "values": [0, 12, 0], "repeats": "10/day"}},
        "details": [
            {"id": "N", "kind": "notch", "material": "no: 1", "loading": "truck", "notch_factor": 3}
        ],
    }
    detail = assess(printed.stdout + yaml.safe_dump(rest)).details[0]
    assert any(n.kind == "assumption" and "monotonic" in n.text for n in detail.all_notes())
    assert {one.name: one.standing for one in detail.properties}["strain_life"] == "estimate"


def test_json_writes_no_plot_and_a_plot_never_replaces_the_data(command, tmp_path):
    (tmp_path / "tests.svg").write_text(LIVES)
    block = json.loads(command("fit", "tests.svg", "--json").stdout)["materials"]["tested"]
    assert block["strain_life"]["sigma_f"] == "700 MPa"
    assert command("fit", "tests.svg", "-o", "tests.svg").returncode == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == [LIVES]


@pytest.mark.parametrize(
    ("header", "times"),
    [
        ("Sample strain range,Sample stress range [MPa],2Nf", 2),
        ("Strain range,Stress range at Nf/2 [MPa],2Nf", 2),
        ("Δε/2,Δσ/2 at N/2 [MPa],Half cycles to failure", 1),
        ("Strain half range,Stress half-range [MPa],Cycles to failure (2Nf)", 1),
        ("Strain ampl.,StressAmp,Life (reversals)", 1),
        ("Strain amp,Stress amp,Reversals to a 10 % load drop", 1),
    ],
)
def test_no_header_is_misread_by_a_factor_of_two(fit, header, times):
    fitted = fit(table(header, times * STRAINS, times * AMPLITUDES, REVERSALS), modulus="200 GPa")
    expected = {"sigma_f": SIGMA_F, "b": B, "epsilon_f": EPSILON_F, "c": C}
    assert dict(fitted.properties["strain_life"]) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("lives", ["Cycles [x1000]", "Nf (10^3)", "Life [kcycles]", "N [1e6]"])
def test_lives_in_thousands_are_not_read_as_cycles(fit, lives):
    with pytest.raises(InputError, match="write each life in full"):
        fit(table(f"Strain amp,Stress amp,{lives}", STRAINS, AMPLITUDES, REVERSALS / 2e3))


def test_a_logged_curve_is_not_a_logarithmic_one(fit):
    strain, stress = np.expm1(strain_of(STRESS)), STRESS / np.exp(strain_of(STRESS))
    check_curve(fit(table("Logged strain,Logged stress [MPa]", strain, stress)))


def test_a_named_column_is_the_exact_one_and_never_the_first_of_two(fit):
    text = table("SG1,sg1,Stress [MPa]", 3 * strain_of(STRESS), strain_of(STRESS), STRESS)
    check_curve(fit(text, columns={"strain": "sg1"}, true=True))
    with pytest.raises(InputError, match="--strain: 'Sg1' may mean several columns"):
        fit(text, columns={"strain": "Sg1"}, true=True)


@pytest.mark.parametrize(
    ("header", "more", "words"),
    [
        ("Ni,Nf,E", (REVERSALS / 3, REVERSALS / 2, [E] * 6), "is the life: Ni, Nf"),
        ("Ni,2Nf,E", (REVERSALS / 3, REVERSALS, [E] * 6), "is the life: Ni, 2Nf"),
        ("2Nf,Modulus,Cyclic modulus", (REVERSALS, [E] * 6, [0.9 * E] * 6), "--modulus"),
    ],
)
def test_two_lives_or_moduli_are_asked_about(fit, header, more, words):
    with pytest.raises(InputError, match=words):
        fit(table(f"Strain amplitude,Stress amplitude,{header}", STRAINS, AMPLITUDES, *more))


def test_units_in_cells_and_a_life_given_both_ways(fit):
    cells = [f"{100 * one} %" for one in STRAINS], [f"{one} MPa" for one in AMPLITUDES]
    header = "Strain amplitude,Stress amplitude,E,Nf,2Nf"
    fitted = fit(table(header, *cells, ["200 GPa"] * 6, REVERSALS / 2, REVERSALS))
    assert fitted.properties["strain_life"].sigma_f == pytest.approx(SIGMA_F, rel=1e-3)
