import hashlib

import pytest

from rivetwise import InputError
from rivetwise.core.files.inputs import Inputs


def test_only_an_installed_rulesets_line_ends_do_not_count(tmp_path):
    (path := tmp_path / "a.yaml").write_bytes(b"format: 1\r\n")
    for role, hashed in (("installed-ruleset", b"format: 1\n"), ("ruleset", b"format: 1\r\n")):
        (inputs := Inputs(tmp_path)).read(path, role)
        assert [one.sha256 for one in inputs] == [hashlib.sha256(hashed).hexdigest()]


def test_a_link_is_an_input_under_its_own_name(tmp_path):
    (tmp_path / "2025.csv").write_text("1")
    (tmp_path / "latest.csv").symlink_to("2025.csv")
    (inputs := Inputs(tmp_path)).matching(tmp_path / "*.csv")
    assert [one.name for one in inputs] == ["2025.csv", "latest.csv"]
    (tmp_path / "lost.csv").symlink_to("unmounted/2026.csv")
    with pytest.raises(InputError, match=r"lost.csv' is a link .* cannot be reached"):
        inputs.matching(tmp_path / "*.csv")
