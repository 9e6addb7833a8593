"""The faults that show in a record without running it."""

import math
import random
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from jinja2 import Environment, TemplateSyntaxError
from pydantic import PydanticUserError

from rivetwise.core.cli.main import BUILT_IN_COMMANDS
from rivetwise.core.contracts.context import Section
from rivetwise.core.contracts.extras import Command, Resources
from rivetwise.core.contracts.geometry import Geometry
from rivetwise.core.contracts.material import Material
from rivetwise.core.contracts.model import DamageModel, FactSet
from rivetwise.core.contracts.tables import TableFormat
from rivetwise.core.contracts.vehicles import Mix, Sourced, Vehicle
from rivetwise.core.engine.materials import Materials
from rivetwise.core.errors import suggest
from rivetwise.core.fields import Declaration, Measure, unwrap
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.files.listed import KEYS, listed_facts
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.registry import Registry
from rivetwise.core.testing.working import unit_fault

LIGHTEST_AXLE, SHORTEST_SPACING = 1000, 100
"""In N and mm. Less than this was most likely written in kN or in m."""
_OTHER_FILES = (b"time,stress\n0.0,1.5\n0.1,2.5\n", b"\0", random.Random(0).randbytes(4096))


def faults_alone(record: Any) -> Iterator[str]:
    if not record.name or record.name != "".join(record.name.split()).lower():
        yield "its name must be in lower case, with no spaces"
    if not record.summary.strip():
        yield "it has no summary"
    if isinstance(record, DamageModel | Geometry | Sourced) and not record.source.strip():
        yield "it has no source"
    for key in ("facts", "settings", "entry", "properties"):
        declared = () if isinstance(record, Material) else getattr(record, key, ())
        for declaration in declared if isinstance(declared, list | tuple) else [declared]:
            yield from (f"`{key}`: {fault}" for fault in _declaration_faults(declaration))


def faults_among(record: Any, registry: Registry) -> Iterator[str]:
    """Yield the faults of its own kind, some of which show only beside the other records."""
    for kind, faults in _BY_KIND.items():
        try:
            yield from faults(record, registry) if isinstance(record, kind) else ()
        except Exception as error:
            yield f"{type(error).__name__}: {error}"


def _declaration_faults(declaration: type[Declaration]) -> Iterator[str]:
    try:
        declaration.model_json_schema()
    except PydanticUserError as error:
        yield f"it has no JSON Schema: {error.message}"
    for name, field in declaration.model_fields.items():
        annotation, marks = unwrap(field)
        units = [mark.unit for mark in marks if isinstance(mark, Measure)]
        if annotation is float and not units:
            yield f"'{name}' is a float with no unit; declare it as a Length, a Number or the like"
        yield from (f"'{name}' {fault}" for fault in map(unit_fault, units) if fault)


def _material(material: Material, registry: Registry) -> Iterator[str]:
    known = registry.properties.fields
    for name, one in material.properties.items():
        if name not in known:
            yield f"no record declares '{name}', so it would be left out. {suggest(name, known)}"
        if not one.source.strip():
            yield f"'{name}' has no source"
        if callable(one.value) and one.standing == "checked":
            yield f"'{name}' is worked out from other properties, so mark it as an estimate"
    Materials({}, Workspace(registry, Inputs(Path()), "si")).sheet(material.name)


def _model(model: DamageModel[Any, Any], _: Registry) -> Iterator[str]:
    if not model.gives:
        yield "it gives no value, so no rule can judge it"


def _facts(facts: FactSet, _: Registry) -> Iterator[str]:
    if not (facts.facts.model_fields or any(one.model_fields for one in facts.properties)):
        yield "it declares nothing"


def _sourced(record: Sourced, _: Registry) -> Iterator[str]:
    if not (record.checked or record.known.strip()):
        yield "it is not `checked`, so say in `known` how it is known"


def _vehicle(vehicle: Vehicle, _: Registry) -> Iterator[str]:
    if min(vehicle.axles) < LIGHTEST_AXLE:
        yield "its axles are too light to be in N"
    if min(vehicle.spacings, default=math.inf) < SHORTEST_SPACING:
        yield "its spacings are too short to be in mm"


def _mix(mix: Mix, registry: Registry) -> Iterator[str]:
    vehicles = [vehicle.name for vehicle in registry.all(Vehicle)]
    for name in sorted(mix.shares.keys() - vehicles):
        yield f"there is no vehicle '{name}'. {suggest(name, vehicles)}"
    if not mix.shares or not all(0 < share < math.inf for share in mix.shares.values()):
        yield "it needs shares, each above zero"


def _format(reader: TableFormat, _: Registry) -> Iterator[str]:
    if [head for head in _OTHER_FILES if reader.recognises(head)] and not reader.general:
        yield "it claims files that are not its own, such as a plain CSV"


def _section(section: Section, registry: Registry) -> Iterator[str]:
    if section.name in (*KEYS, *listed_facts(registry)):
        yield "the bridge file has that key already"


def _resources(resources: Resources, registry: Registry) -> Iterator[str]:
    folders = [folder for folder in (resources.rulesets, resources.templates) if folder]
    if not folders:
        yield "it names no folder"
    yield from (f"there is no folder {one}" for one in folders if not one.is_dir())
    if resources.templates:
        yield from _template_faults(resources.templates, registry)


def _template_faults(folder: Path, registry: Registry) -> Iterator[str]:
    others = [other for other in registry.template_folders if other != folder]
    for path in sorted(folder.rglob("*.html")):
        name = path.relative_to(folder).as_posix()
        if any((other / name).exists() for other in others):
            yield f"another plugin has a template {name}; keep yours in a folder of its own"
        try:
            Environment().parse(path.read_text("utf-8"))
        except TemplateSyntaxError as error:
            yield f"{name}:{error.lineno}: {error.message}"


def _command(command: Command, _: Registry) -> Iterator[str]:
    import typer.main

    if command.name in BUILT_IN_COMMANDS:
        yield "Rivetwise has that command already"
    application = typer.Typer()
    application.command(command.name)(command.run)
    typer.main.get_command(application)


_BY_KIND: dict[type, Callable[[Any, Registry], Iterator[str]]] = {
    Material: _material,
    DamageModel: _model,
    FactSet: _facts,
    Sourced: _sourced,
    Vehicle: _vehicle,
    Mix: _mix,
    TableFormat: _format,
    Section: _section,
    Resources: _resources,
    Command: _command,
}
