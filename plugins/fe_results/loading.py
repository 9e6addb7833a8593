"""The `fe-results` loading: counts one passage at each point of an engineer's own model."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from rivetwise import (
    Array,
    Axis,
    Context,
    InputError,
    Listing,
    Loading,
    Message,
    Note,
    Plot,
    Point,
    Series,
    Spectrum,
    Value,
)
from rivetwise.mechanics.fatigue import count_cycles
from rivetwise.mechanics.fatigue.critical_direction import along_critical_direction
from rivetwise.plugins.fe_results.components import scale_for
from rivetwise.plugins.fe_results.headers import AXES, heading
from rivetwise.plugins.fe_results.reading import Place, Results, read_results
from rivetwise.plugins.fe_results.settings import ResultsSettings
from rivetwise.plugins.fe_results.steps import is_envelope
from rivetwise.plugins.fe_results.understood import listing, shortened

GROUPS_LISTED = 20
LIKELY_RANGES = (0.1, 20_000)
"""MPa, of stress or of E × strain. Outside these, the unit is almost surely wrong."""


def run(settings: ResultsSettings, context: Context) -> Loading:
    results = read_results(settings, context)
    scale = scale_for(results.choice, settings.unit)
    is_strain = scale.quantity == "strain"
    modulus = _modulus(results, settings) if is_strain else 1.0
    histories = _histories(results, settings, is_strain) * scale.size * modulus
    _check_size(float(np.ptp(histories, axis=0).max()))
    spectra = [_counted(history, settings) for history in histories.T]
    worst = max(range(len(spectra)), key=lambda i: (spectra[i].moment(3), np.ptp(histories[:, i])))
    true_strain = is_strain and settings.basis == "local"
    points = [
        _point(place, spectrum, settings, modulus if true_strain else None)
        for place, spectrum in zip(results.places, spectra, strict=True)
    ]
    name = points[worst].name
    label = "E × strain" if is_strain else "Stress"
    return Loading(
        spectrum=spectra[worst],
        # One plain point is the loading itself, which can then be a period of another.
        points=points if len(points) > 1 or true_strain or settings.groups else (),
        basis=settings.basis,
        includes=settings.includes,
        dead_stress=0.0 if settings.dead_load == "included" else None,
        values={
            "annual_passages": Value(settings.repeats, "1/year"),
            "steps": Value(len(results.values) - settings.first_step + 1),
            "points": Value(len(points)),
            "most_stressed": Value(name),
        },
        notes=[*results.notes, *_notes(results, settings, true_strain)],
        listings=[listing(results.understood, settings.unit), _extremes(points, histories, label)],
        figures=partial(_plots, name, histories[:, worst], settings, label),
    )


def _modulus(results: Results, settings: ResultsSettings) -> float:
    kind = results.choice.kind
    if kind == "plastic" or (kind == "elastic" and settings.basis == "local"):
        text = f"{results.choice} is only the {kind} part of the strain; export the total strain"
        raise InputError(text, field="component")
    if settings.modulus is None:
        raise InputError("a strain needs your model's modulus, as in '210 GPa'", field="modulus")
    return settings.modulus


def _histories(results: Results, settings: ResultsSettings, is_strain: bool) -> Array:
    """Return [step, point], in the file's unit."""
    values = results.values[settings.first_step - 1 :]
    if not len(values):
        raise InputError(f"the results end at step {len(results.values)}", field="first_step")
    if settings.dead_load == "excluded":
        values = np.pad(values, ((1, 1), (0, 0), (0, 0)))
    elif len(values) == 1:
        raise InputError(
            "one step has no range. Add a step of the empty bridge; or, if this one is traffic "
            "alone, say 'dead_load: excluded'",
            field="dead_load",
        )
    if not results.choice.axes:
        return values[..., 0]
    tensors = np.zeros((*values.shape[:2], len(AXES)))
    tensors[..., results.choice.axes] = values
    if is_strain:
        if results.export is None:
            text = "programs differ in their shear strain, so name the one column to count"
            raise InputError(text, field="component")
        tensors[..., 3:] *= results.export.shear_strain
    return along_critical_direction(tensors)


def _check_size(largest: float) -> None:
    low, high = LIKELY_RANGES
    if not largest:
        raise InputError("nothing changes from step to step at any point", field="file")
    if not low <= largest <= high:
        text = f"in this unit the largest range comes to {largest:.3g} MPa; check it"
        raise InputError(text, field="unit")


def _counted(history: Array, settings: ResultsSettings) -> Spectrum:
    cycles = count_cycles(history, residue=settings.residue)
    return Spectrum(cycles.ranges, cycles.counts * settings.repeats, cycles.means)


def _point(
    place: Place, spectrum: Spectrum, settings: ResultsSettings, modulus: float | None
) -> Point:
    """With a modulus, the point is taken back to strain."""
    name = place.name if place.turn == 1 else f"{place.name}, entry {place.turn}"
    group, label = (place.group, name) if place.group else (name, "")
    material = settings.groups[group].material if settings.groups else None
    if modulus is None or spectrum.means is None:
        return Point(group, label, spectrum, quantity="stress", material=material)
    strains = Spectrum(spectrum.ranges / modulus, spectrum.counts, spectrum.means / modulus)
    return Point(group, label, strains, quantity="strain", material=material)


def _notes(results: Results, settings: ResultsSettings, true_strain: bool) -> Iterator[Note]:
    files, choice = results.files, results.choice
    origin = f"{results.export.name}'s output" if results.export else "the table"
    names = files[0].name if len(files) == 1 else f"{files[0].name} to {files[-1].name}"
    way = ", as the normal value in each point's direction of largest range" if choice.axes else ""
    text: str = Message(
        "From {origin}, {names}: the count is of {columns}{way}. The model's mesh, loads and"
        " dynamic factor are its author's.",
        origin=origin,
        names=names,
        columns=results.counted,
        way=way,
    )
    yield Note("note", text)
    yield from _notes_on_steps(results, settings)
    if not choice.axes and heading(choice.columns[0]).axis is None and results.values.min() >= 0:
        text = "No value is negative. They are taken to be signed, and no von Mises stress."
        yield Note("assumption", text)
    if settings.dead_load == "included":
        text = "The steps hold the dead load, so a detail's dead_stress would add to it."
        yield Note("assumption", f"{text} One of them is taken to be the empty bridge.")
    if true_strain:
        yield Note("note", "The ranges in MPa are E × the true strain, and no real stress.")
    if (turns := max(place.turn for place in results.places)) > 1:
        text = Message(
            "A step lists a point up to {turns} times, as for the faces of a shell.", turns=turns
        )
        yield Note("assumption", text + " Each entry is counted as a point of its own.")


def _notes_on_steps(results: Results, settings: ResultsSettings) -> Iterator[Note]:
    if len(results.values) == 1:
        yield Note("assumption", "The results hold one step, so a passage is one cycle from zero.")
    elif results.steps:
        text = "The steps are taken in this order: {steps}."
        yield Note("note", Message(text, steps=shortened(results.steps)))
    if settings.load_cases and any(map(is_envelope, results.steps)):
        yield Note("assumption", "An envelope gives the largest cycle only, and omits the others.")


def _extremes(points: Sequence[Point], histories: Array, label: str) -> Listing:
    worst: dict[str, int] = {}
    for index in np.argsort(-np.ptp(histories, axis=0), kind="stable").tolist():
        worst.setdefault(points[index].group, index)
    rows = []
    for index in list(worst.values())[:GROUPS_LISTED]:
        low, high = float(histories[:, index].min()), float(histories[:, index].max())
        sizes = [Value(size, "MPa") for size in (low, high, high - low)]
        rows.append([Value(points[index].name), *sizes])
    some = f"the {len(rows)} largest of {len(worst)}" if len(rows) < len(worst) else "each place"
    return Listing(f"{label} in a passage: {some}", ["Place", "Least", "Most", "Range"], rows)


def _plots(name: str, history: Array, settings: ResultsSettings, label: str) -> list[Plot]:
    first = settings.first_step - (settings.dead_load == "excluded")
    series = Series(name, first + np.arange(len(history), dtype=float), history)
    return [
        Plot(
            Message("One passage at {name}", name=name), Axis("Step"), Axis(label, "MPa"), [series]
        )
    ]
