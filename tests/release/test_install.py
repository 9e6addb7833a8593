"""Each way to install, and then a user's first two commands, outside the checkout."""

import ast
import re
import runpy
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from pypdf import PdfReader

ROOT = Path(__file__).parents[2]
SHIPPED = ("api", "common", "core", "mechanics", "plugins", "rulesets", "templates")
lowest_versions = runpy.run_path(str(ROOT / "tools" / "lowest_versions.py"))["lowest_versions"]


def shipped_files():
    paths = (path for folder in SHIPPED for path in (ROOT / folder).rglob("*"))
    return [path for path in paths if path.is_file() and "__pycache__" not in path.parts]


def installed_as(path):
    return path.relative_to(ROOT).as_posix().removeprefix("api/")


@pytest.fixture(scope="module")
def sources(tmp_path_factory, new_environment):
    """The working tree as a repository, an sdist and a wheel."""
    folder = tmp_path_factory.mktemp("sources")
    clone = folder / "clone"
    for name in (*SHIPPED, ".src"):
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / name, clone / name, symlinks=True, ignore=ignore)
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, clone)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        subprocess.run(["git", *arguments], cwd=clone, check=True, capture_output=True)
    new_environment().run("hatchling", "build", "-d", folder, cwd=clone)
    return {
        "wheel": next(folder.glob("*.whl")),
        "sdist": next(folder.glob("*.tar.gz")),
        "git": f"git+{clone.as_uri()}",
    }


@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
def test_init_and_assess_write_a_pdf(source, sources, new_environment, tmp_path):
    environment = new_environment()
    environment.install(sources[source])
    package = environment.packages / "rivetwise"
    assert [path for path in shipped_files() if not (package / installed_as(path)).exists()] == []
    where = "import rivetwise.testing as module; print(module.__file__)"
    found = environment.run_program("python", "-c", where, cwd=tmp_path)
    assert Path(found.strip()).parent == package

    environment.run_program("rivetwise", "init", cwd=tmp_path)
    environment.run_program("rivetwise", "assess", "bridge.yaml", cwd=tmp_path)
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "bridge.pdf").pages)
    assert "Years to the limiting crack size" in text


def test_the_wheel_holds_the_package_and_nothing_else(sources):
    names = {
        name for name in zipfile.ZipFile(sources["wheel"]).namelist() if "dist-info" not in name
    }
    assert names == {f"rivetwise/{installed_as(path)}" for path in shipped_files()}


def imported_names():
    for path in shipped_files():
        for node in ast.walk(ast.parse(path.read_bytes())) if path.suffix == ".py" else ():
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.partition(".")[0]


def test_each_imported_package_has_a_lower_bound():
    bounded = {line.partition("==")[0] for line in lowest_versions(ROOT / "pyproject.toml")}
    pinned_by_those = {"pydantic-core", "distributed", "llvmlite"}
    packages = packages_distributions()
    outside = set(imported_names()) - sys.stdlib_module_names - {"rivetwise"}
    needed = {re.sub("[_.]", "-", packages[name][0].lower()) for name in outside}
    assert needed - bounded - pinned_by_those == set()


def test_a_dependency_with_no_lower_bound_is_refused(tmp_path):
    text = (ROOT / "pyproject.toml").read_text("utf-8")
    (tmp_path / "pyproject.toml").write_text(re.sub(r'"numpy>=[\d.]+"', '"numpy"', text), "utf-8")
    with pytest.raises(ValueError, match="'numpy' has no lower bound"):
        lowest_versions(tmp_path / "pyproject.toml")
