import pytest

STEEL = {"rod": {"base": "early-mild-steel", "modulus": 210000, "yield_strength": 240}}
PAPERS_TIE = {
    "id": "T",
    "kind": "built-up-tie",
    "material": "rod",
    "width": 70,
    "thickness": 10,
    "pitch": 350,
    "hole_diameter": 16,
    "axial_force": "84 kN",
}


class Assessed:
    def __init__(self, result):
        self.result, self.detail = result, result.details[0]
        self.status = self.detail.status
        self.faults = {f.rule: f.message for f in self.detail.findings if f.outcome != "pass"}
        self.faults.pop("interim-measure", None)  # It follows every failure.
        self.notes = " ".join(note.text for note in self.detail.all_notes())
        self.unchecked = {
            name
            for name, p in result._assessment.result.ruleset.parameters.items()
            if p.used and not p.checked
        }
        self.survey = next((entry for entry in self.detail.schedule if entry.id == "rust"), None)

    def __getitem__(self, analysis):
        values = self.detail.analyses[analysis].calculation.values
        return {name: value.value for name, value in values.items()}


@pytest.fixture
def tie(assess):
    """Assess the paper's tie with some facts changed. None leaves a fact out."""

    def run(ruleset=None, **facts):
        detail = {name: fact for name, fact in (PAPERS_TIE | facts).items() if fact is not None}
        return Assessed(assess({"materials": STEEL, "details": [detail]}, ruleset))

    return run


@pytest.fixture
def member(assess):
    return lambda **facts: Assessed(assess({"details": [{"id": "M", "kind": "member", **facts}]}))
