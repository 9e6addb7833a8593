import hashlib
import json
import pickle
from pathlib import Path

import jsonschema
import pytest

from rivetwise import DamageModel, InputError, assess
from rivetwise.core.json_schema import schema_text
from rivetwise.core.result.ranking import GOVERNING_SHEETS


def test_json_is_strict_and_in_kilonewtons(rod, toy_registry):
    slack = {"id": "R2", "kind": "rod", "pull": "0 kN", "area": "1 mm2"}
    data = json.loads(rod(others=[slack]).to_json(), parse_constant=pytest.fail)
    pulled, idle = (detail["analyses"]["pulled"]["values"] for detail in data["details"])
    assert pulled["force"] == {"value": 50, "unit": "kN"}
    assert idle["life"] == {"value": None, "unbounded": True}
    jsonschema.validate(data, json.loads(schema_text("result", toy_registry)))


def test_it_names_each_input_by_its_hash_and_the_plugins_used(rod, tmp_path):
    data = json.loads(rod().to_json())
    assert {one["name"]: one["sha256"] for one in data["inputs"]} == {
        name: hashlib.sha256((tmp_path / name).read_bytes()).hexdigest()
        for name in ("bridge.yaml", "toy.yaml")
    }
    assert data["versions"]["plugins"] == [
        {"plugin": "toy", "package": "toy-package", "version": "1.0"}
    ]
    assert str(tmp_path) not in json.dumps(data)


def test_an_output_is_never_written_over_an_input(rod, tmp_path):
    result = rod()
    (tmp_path / "link.json").symlink_to(tmp_path / "toy.yaml")
    before = (tmp_path / "toy.yaml").read_bytes()
    with pytest.raises(InputError, match="is an input"):
        result.write(tmp_path / "first.json", tmp_path / "link.json")
    assert (tmp_path / "toy.yaml").read_bytes() == before
    assert not (tmp_path / "first.json").exists()


def test_what_would_help_is_in_the_json(rod):
    """160 MPa against a limit of 100 needs 37.5 % less."""
    sound = {"id": "R2", "kind": "rod", "pull": "1 kN", "area": "1000 mm2"}
    remedies = json.loads(rod(pull="160 kN", others=[sound]).to_json())["remedies"]
    assert {name: [one["reduction"] for one in own] for name, own in remedies.items()} == {
        "R1": [0.38]
    }


def test_of_many_details_only_those_with_a_sheet_are_tried_until_more_are_asked_for(rod, tmp_path):
    others = [
        {"id": f"S{n}", "kind": "rod", "pull": "120 kN", "area": "1000 mm2"} for n in range(60)
    ]
    result = rod(others=others)
    assert len(json.loads(result.to_json())["remedies"]) == GOVERNING_SHEETS
    copy = pickle.loads(pickle.dumps(result))
    result.write(tmp_path / "all.json", all_sheets=True)
    assert len(json.loads((tmp_path / "all.json").read_bytes())["remedies"]) == 60
    copy.write(tmp_path / "all.html", all_sheets=True)
    assert (tmp_path / "all.html").read_text("utf-8").count("It was not sought") == 48


def test_a_pickled_result_gives_the_same_json_and_the_same_report(tmp_path):
    result = assess(Path(__file__).parents[3] / "examples/demo/bridge.yaml")
    copy = pickle.loads(pickle.dumps(result))
    assert copy.to_json() == result.to_json()
    for name, one in (("result", result), ("copy", copy)):
        one.write(tmp_path / f"{name}.html")
    assert (tmp_path / "copy.html").read_bytes() == (tmp_path / "result.html").read_bytes()


def test_under_a_slow_model_what_would_help_waits_for_a_report(
    rod, toy_registry, monkeypatch, tmp_path
):
    monkeypatch.setitem(vars(toy_registry.get(DamageModel, "pull")), "slow", True)
    result = rod(pull="160 kN")
    assert json.loads(result.to_json())["remedies"] == {}
    result.write(tmp_path / "r.json", tmp_path / "r.xlsx")
    assert list(json.loads((tmp_path / "r.json").read_bytes())["remedies"]) == ["R1"]
