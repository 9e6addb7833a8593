"""Every ruleset and example that we ship."""

import json
from dataclasses import fields, is_dataclass, replace
from pathlib import Path

import jsonschema
import pytest
import yaml

from rivetwise import Calculation, Message
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.engine.ruleset_tests import run_tests
from rivetwise.core.files.bridge import is_bridge_file
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.json_schema import schema_text
from rivetwise.core.registry import load_registry
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.json import as_json
from rivetwise.core.rules.resolve import resolve_ruleset

ROOT = Path(__file__).parent.parent
FILES = sorted([*ROOT.glob("rulesets/**/*.yaml"), *ROOT.glob("examples/*/*.yaml")])
# The example plugin's files need it installed.
FILES = [path for path in FILES if path.parent.name != "plugin"]
AS_TYPED = {
    "clause",
    "facts",
    "handover",
    "location",
    "properties",
    "ruleset",
    "settings",
    "source",
}
BRIDGES = [path for path in FILES if is_bridge_file(path)]
TESTED = [path for path in FILES if path not in BRIDGES and "\ntests:" in path.read_text("utf-8")]


def name_of(path):
    return str(path.relative_to(ROOT))


@pytest.fixture(scope="module")
def validators():
    registry = load_registry()
    return {
        name: jsonschema.Draft202012Validator(json.loads(schema_text(name, registry)))
        for name in ("bridge", "ruleset", "result")
    }


@pytest.mark.parametrize("path", TESTED, ids=name_of)
def test_a_rulesets_own_tests_hold(path):
    registry, inputs = load_registry(), Inputs(path.parent)
    outcomes = list(run_tests(resolve_ruleset(path, registry, inputs), registry, inputs))
    assert outcomes
    assert [fault for outcome in outcomes for fault in outcome.faults] == []


def test_every_installed_ruleset_has_tests():
    assert set(load_registry().rulesets) <= {path.stem for path in TESTED}


def texts_in(part):
    """Yield all that a report converts: notes, titles, labels, reasons, findings and cells."""
    if isinstance(part, Calculation) and callable(part.figures):
        yield from texts_in(list(part.figures()))
    if isinstance(part, str):
        yield part
    elif is_dataclass(part):
        yield from texts_in([getattr(part, x.name) for x in fields(part) if x.name not in AS_TYPED])
    elif isinstance(part, list | tuple | dict):
        for item in part.values() if isinstance(part, dict) else part:
            yield from texts_in(item)


def needs_the_pattern(text):
    """Text that a message quotes, such as a clause or an engineer's reason, stays as typed."""
    if isinstance(text, Message):
        inner = [one for one in text.values.values() if isinstance(one, Message)]
        return any(map(needs_the_pattern, [text.template, *inner]))
    return Printer("us").prose(text) != Printer("si").prose(text)


@pytest.mark.parametrize("path", BRIDGES, ids=name_of)
def test_an_example_is_assessed(path, validators):
    result = assess_file(path, None, Inputs(path.parent), skip_slow=True).result
    # A few members stand for all, whose figures are slow to make.
    some = replace(
        result, details=result.details[:8], loadings=dict([*result.loadings.items()][:8])
    )
    validators["result"].validate(json.loads(as_json(some)))
    assert {text for text in texts_in(some) if needs_the_pattern(text)} == set()
    if all(loading.calculation for loading in result.loadings.values()):
        assert "not-assessed" not in {detail.status for detail in result.details}


@pytest.mark.parametrize("path", FILES, ids=name_of)
def test_an_editor_finds_no_fault_in_it(path, validators):
    data = json.loads(json.dumps(yaml.safe_load(path.read_bytes()), default=str))
    faults = validators["bridge" if path in BRIDGES else "ruleset"].iter_errors(data)
    assert [jsonschema.exceptions.best_match([one]).message[:200] for one in faults] == []
