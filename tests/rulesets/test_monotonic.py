"""No worse input, omitted fact or change of kind improves a status, a life or a date.

Each seeded detail is assessed beside its variants. A refusal, or `not-assessed`, makes no claim, so
an omitted fact or another kind may lead to one. What is on record (a defect, a loss, a dead stress)
can't count once it is left out, so those facts are worsened but not omitted.
"""

import json
import os
import random
from datetime import date, timedelta

import pytest

import rivetwise
from rivetwise.core.registry import load_registry

TODAY = date(2026, 6, 1)
BEST_FIRST = ["pass", "attention", "not-assessed", "fail"]
METHODS = ["visual", "hands-on", "magnetic-particle", "ultrasound", "radiography"]
KINDS = ["rivet-hole", "notch", "corroded-edge", "built-up-tie", "gusset"]
LIVES = {
    "fatigue": "remaining_life",
    "initiation": "remaining_life",
    "hole_crack": "least_years",
    "edge_crack": "least_years",
    "corrosion": "years_to_limit",
    "swelling_forecast": "years_to_limit",
}
MATERIALS = {
    f"steel-{strength}-{toughness}": {"base": "early-mild-steel", "yield_strength": strength}
    | ({"toughness": f"{toughness} MPa√m"} if toughness else {})
    for strength in (200, 235)
    for toughness in (0, 35, 120)
}
SHORT_PLAN = {"parameters": {"planning_horizon": "1 day"}}
SEEDS = int(os.environ.get("RIVETWISE_SEEDS", 8))
"""Set it higher for a longer search."""


def ago(days):
    return str(TODAY - timedelta(days))


def random_detail(rng):
    largest = rng.choice([rng.uniform(15, 45), rng.uniform(30, 75)])
    loading = {"type": "spectrum", "ranges": [0.6 * largest, largest], "per": "1 year"}
    loading["cycles"] = [10 ** rng.uniform(3, 5.7), 10 ** rng.uniform(1, 4.6)]
    if rng.random() < 0.5:
        loading["means"] = [0.3 * largest, rng.uniform(0.1, 0.5) * largest]
    days = sorted((int(10 ** rng.uniform(1, 3.6)) for _ in range(rng.randint(1, 2))), reverse=True)
    detail = {
        "kind": "rivet-hole",
        "loading": loading,
        "material": f"steel-235-{rng.choice([0, 120])}",
        "width": 220,
        "edge_distance": rng.uniform(42, 70),
        "hole_diameter": 20,
        "head_diameter": 30,
        "notch_factor": 2.4,
        "dead_stress": rng.choice([0, rng.uniform(0, 60), rng.uniform(0, 170)]),
        "installed": rng.choice([1930, 1985]),
        "redundant": rng.random() < 0.5,
        "rivet_condition": "sound",
        "hole_making": "drilled",
        "condition_rating": rng.choice([7, 7, 5]),
        "inspections": [{"date": ago(day), "method": rng.choice(METHODS)} for day in days],
    }
    if rng.random() < 0.25:
        detail["inspections"][-1]["beyond_hole"] = rng.uniform(6, 20)
    if rng.random() < 0.3:
        detail["surveys"] = [
            {"date": ago(rng.randint(30, 2500)), "section_loss": rng.uniform(0, 0.09)}
        ]
        detail["loss_rate"] = f"{rng.uniform(0.01, 0.4):.3f} %/year"
    if rng.random() < 0.2:
        detail |= {"kind": "built-up-tie", "width": 100, "edge_distance": 50, "thickness": 10}
        detail |= {"pitch": 350, "axial_force": f"{rng.uniform(50, 250):.0f} kN"}
        detail |= {"gap": rng.uniform(0, 2), "gap_rate": "0.05 mm/year"}
    return detail


def worse(detail, rng):
    """Yield what is changed for the worse, with the facts that take the place of the detail's."""
    loading, inspections = detail["loading"], detail["inspections"]
    *earlier, last = inspections
    cracked = "beyond_hole" in last
    yield "a little more stress", {"stress_factor": rng.uniform(1.01, 1.1)}
    yield "much more stress", {"stress_factor": rng.uniform(1.1, 2.5)}
    more = rng.uniform(1.1, 6)
    yield "more cycles", {"loading": loading | {"cycles": [n * more for n in loading["cycles"]]}}
    days = [count / 365 for count in loading["cycles"]]
    yield "a shorter record", {"loading": loading | {"cycles": days, "per": "1 day"}}
    yield "more dead stress", {"dead_stress": detail["dead_stress"] + rng.uniform(1, 100)}
    yield "older", {"installed": 1905}
    yield "weaker steel", {"material": detail["material"].replace("235", "200")}
    if detail["material"].endswith("120"):
        yield "more brittle steel", {"material": "steel-235-35"}
    yield "nearer the edge", {"edge_distance": detail["edge_distance"] - rng.uniform(1, 10)}
    yield "more holes", {"holes": 2}
    yield "hidden", {"hidden": True}
    yield "not redundant", {"redundant": False}
    yield "poor rivets", {"rivet_condition": "poor"}
    yield "punched holes", {"hole_making": "punched"}
    yield "a weld", {"detail_category": ["E′", "36"]}
    yield "a lower rating", {"condition_rating": rng.randint(0, 4)}
    yield "a defect", {"defects": [{"description": "Loose rivets", "action": "Replace them"}]}
    longer = last | {"beyond_hole": last.get("beyond_hole", 5) + rng.uniform(1, 12)}
    yield "a longer crack", {"inspections": [*earlier, longer]}
    sooner = [
        one | {"date": str(date.fromisoformat(one["date"]) - timedelta(400))} for one in inspections
    ]
    yield "older inspections", {"inspections": sooner}
    if not cracked:
        yield "an inspection fewer", {"inspections": earlier}
        yield "visual inspections", {"inspections": [i | {"method": "visual"} for i in inspections]}
    survey = detail.get("surveys", [{"date": ago(100), "section_loss": 0}])[0]
    loss = survey["section_loss"] + rng.uniform(0.005, 0.06)
    yield "more loss", {"surveys": [survey | {"section_loss": loss}]}
    if "surveys" in detail:
        yield "an older survey", {"surveys": [survey | {"date": ago(3000)}]}
    if "gap" in detail:
        yield "a wider gap", {"gap": detail["gap"] + rng.uniform(0.1, 2)}
        yield "more force", {"axial_force": "300 kN"}


def variants(detail, rng):
    """Yield each variant's name, whether it may go unassessed, and its facts."""
    for name, facts in worse(detail, rng):
        yield name, False, detail | facts
    for fact in (
        *("material", "width", "edge_distance", "hole_diameter", "head_diameter", "installed"),
        *("redundant", "rivet_condition", "hole_making"),
    ):
        yield f"no {fact}", True, {key: value for key, value in detail.items() if key != fact}
    unknown = {key: value for key, value in detail["loading"].items() if key != "means"}
    yield "no means", True, detail | {"loading": unknown}
    if any("beyond_hole" in one for one in detail["inspections"]):
        yield "no toughness", True, detail | {"material": "steel-235-0"}
        yield "no dead stress", True, {k: v for k, v in detail.items() if k != "dead_stress"}
    for kind in KINDS:
        yield f"called {kind}", True, detail | {"kind": kind}


def assessed(details, ruleset, folder):
    """Return each detail's result by its id, less those that are refused."""
    use = "road" if ruleset in ("eurocode-road", "aashto-mbe") else "railway"
    bridge = {
        "format": 1,
        # The plan's later intervals take most of the time, and don't move its first date.
        "ruleset": {"extends": ruleset} | (SHORT_PLAN if "risk" in ruleset else {}),
        "structure": {"name": "Span", "use": use, "built": 1905, "assessed": str(TODAY)},
        "materials": MATERIALS,
        "loadings": {name: one["loading"] for name, one in details.items()},
        "details": [one | {"id": name, "loading": name} for name, one in details.items()],
    }
    if not details:
        return {}
    (folder / "bridge.yaml").write_text(json.dumps(bridge, ensure_ascii=False), "utf-8")
    try:
        return {one.id: one for one in rivetwise.assess(folder / "bridge.yaml").details}
    except rivetwise.InputError as error:
        refused = {one.subject.removeprefix("detail ").split(",")[0] for one in error.problems}
        if not refused <= details.keys() - {"base"}:
            raise
        return assessed({k: v for k, v in details.items() if k not in refused}, ruleset, folder)


def _doubtful(name):
    return (
        name in ("no material", "no width", "no edge_distance", "no hole_diameter") or "-" in name
    )


def improvements(base, other, may_go_unassessed):
    if other.status == "not-assessed" and may_go_unassessed and not other.crack_detected:
        return
    unassessed = other.status == "not-assessed" and may_go_unassessed
    if BEST_FIRST.index(other.status) < BEST_FIRST.index(base.status) and not unassessed:
        yield f"{base.status} became {other.status}"
    before, after = (max(one.inspection.due, TODAY) for one in (base, other))
    if after > before:
        yield f"due on {after}, not {before}"
    left_open = any(one.outcome == "not-assessed" for one in other.findings)
    for name, key in () if left_open and may_go_unassessed else LIVES.items():
        lives = [
            one.analyses[name].values.get(key) for one in (base, other) if name in one.analyses
        ]
        if len(lives) == 2 and all(lives) and lives[1].value > lives[0].value * (1 + 1e-4):
            yield f"{name}.{key} rose from {lives[0].value} to {lives[1].value}"


@pytest.mark.parametrize("ruleset", sorted(load_registry().rulesets))
def test_nothing_worse_comes_out_better(ruleset, tmp_path):
    faults, statuses, compared = [], set(), 0
    seeds = SEEDS // 2 if "risk" in ruleset else SEEDS
    for seed in range(seeds):
        rng = random.Random(f"{ruleset} {seed}")
        base = random_detail(rng)
        others = list(variants(base, rng))
        if "risk" in ruleset:  # A plan by risk takes a second or more.
            others = rng.sample(others, 5)
        # One refusal costs a file's results, so the likely ones get a file of their own.
        results = {}
        for doubtful in {False, *(_doubtful(name) for name, _, _ in others)}:
            details = {name: facts for name, _, facts in others if _doubtful(name) == doubtful}
            results |= assessed(
                details if doubtful else details | {"base": base}, ruleset, tmp_path
            )
        statuses.add(results["base"].status)
        for name, may_go_unassessed, _ in others:
            if name in results:
                compared += 1
                found = improvements(results["base"], results[name], may_go_unassessed)
                faults += [f"seed {seed}, {name}: {fault}" for fault in found]
    assert faults == []
    assert len(statuses) > 1
    assert compared > 3 * seeds
