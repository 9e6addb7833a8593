import doctest
import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from rivetwise import mechanics

PAGE = Path(__file__).parents[2] / "docs" / "mechanics.md"
PACKAGES = [f"rivetwise.mechanics.{one.name}" for one in pkgutil.iter_modules(mechanics.__path__)]


def test_its_examples_hold():
    failed, tried = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (failed, tried > 20) == (0, True)


def test_each_public_name_is_described():
    public = [name for package in PACKAGES for name in import_module(package).__all__]
    assert [name for name in public if f"`{name}`" not in PAGE.read_text("utf-8")] == []


def test_it_loads_no_plugin_and_no_engine():
    code = f"import sys, {', '.join(PACKAGES)}; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert "rivetwise.mechanics.fracture" in loaded.stdout
    assert "rivetwise.plugins" not in loaded.stdout
    assert "rivetwise.core.engine" not in loaded.stdout
