from datetime import date

import numpy as np
import pytest

from rivetwise.plugins.cracks.geometries.strip import HOLE_CRACKS

PLATE = {"width": 220, "edge_distance": 45, "hole_diameter": 20, "head_diameter": 30}
SETTINGS = {
    "geometry": "hole-cracks",
    "start": "2000-06-01",
    "initial_length": {"median": 0.5, "sigma_ln": 0.4},
    "final_size": 35,
    "paris_c": {"median": 2e-13, "sigma_ln": 0.35, "units": "mm, N/mm^1.5"},
    "stress_scatter": {"median": 1, "sigma_ln": 0.12},
    "detection": {"visual": {"x0": 8, "b": 3}, "radiography": {"x0": 2, "b": 2}},
    "target": 1e-3,
}


@pytest.fixture
def study(assess):
    """Assess one rivet hole. An inspection is a date, a method, and any length beyond the head."""

    def run(*looks, stress=24, facts=None, plan=None, bridge=None, **settings):
        keys = "date", "method", "beyond_head"
        inspections = [dict(zip(keys, look, strict=False)) for look in looks]
        detail = {"id": "D", "kind": "rivet-hole", "material": "early-mild-steel", "loading": "it"}
        ruleset = {
            "extends": "papers",
            "analyses": {"risk": {"model": "crack-reliability", "with": SETTINGS | settings}},
            "schedule": {} if plan is None else {"risk": {"policy": "risk", "with": plan}},
        }
        spectrum = {"type": "spectrum", "ranges": [stress], "cycles": [140_000], "per": "1 year"}
        whole = {
            "ruleset": ruleset,
            "loadings": {"it": spectrum},
            "details": [detail | PLATE | {"inspections": inspections} | (facts or {})],
        }
        return assess(whole | (bridge or {})).details[0]

    return run


@pytest.fixture
def values(study):
    def run(*looks, **more):
        found = study(*looks, **more).analyses["risk"].values
        return {name: value.value for name, value in found.items()}

    return run


@pytest.fixture(scope="session")
def monte_carlo():
    """Draws the length, C and the stress apart, and shares only F with the quadrature.

    It returns each crack's years from the assessment date to failure, and its weight given no
    failure by `since`.
    """
    crack = HOLE_CRACKS.build(HOLE_CRACKS.facts(**PLATE), None)
    sizes = 10 + np.geomspace(0.05, 25, 5000)
    slowness = (crack.factor(sizes) * np.sqrt(np.pi * sizes)) ** -3
    integral = np.append(0, np.cumsum(np.diff(sizes) * (slowness[1:] + slowness[:-1]) / 2))

    def run(*looks, stress=24, samples=1_000_000, since=date(2026, 6, 1), **settings):
        given, random = SETTINGS | settings, np.random.default_rng(7)
        length, c, factor = (
            random.lognormal(np.log(given[name]["median"]), given[name]["sigma_ln"], samples)
            for name in ("initial_length", "paris_c", "stress_scatter")
        )
        first = np.interp(10 + length, sizes, integral)
        yearly = c * (factor * stress) ** 3 * 140_000

        def age(day):
            return (date.fromisoformat(day) - date.fromisoformat(given["start"])).days / 365

        years = (integral[-1] - first) / yearly - age("2026-06-01")
        weights = (years > (since - date(2026, 6, 1)).days / 365).astype(float)
        for day, method, *found in looks:
            size = np.interp(first + yearly * age(day), integral, sizes)
            curve = given["detection"][method]
            seen = (size - (15 if method == "visual" else 10)).clip(min=0)
            missed = 1 / (1 + (seen / curve["x0"]) ** curve["b"])
            weights *= np.exp(-((size - 15 - found[0]) ** 2) / 2) if found else missed
        return years, weights

    return run
