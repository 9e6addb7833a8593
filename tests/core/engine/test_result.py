import hashlib
import json

import jsonschema
import pytest

from rivetwise import InputError
from rivetwise.core.json_schema import schema_text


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
