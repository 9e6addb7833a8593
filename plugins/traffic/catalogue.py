"""Reads the built-in vehicles and mixes from the files in data/."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml

from rivetwise import DAYS_A_YEAR, Mix, SpreadLoad, Vehicle, unit_factor

Entry = Mapping[str, Any]


def built_in() -> Iterator[Vehicle | Mix]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    for path in sorted(Path(__file__).with_name("data").glob("*.yaml")):
        data = yaml.load(path.read_text("utf-8"), loader)
        for key, read in (("vehicles", _vehicle), ("mixes", _mix)):
            for name, entry in data.get(key, {}).items():
                yield read(name, data["common"] | entry)


def _vehicle(name: str, entry: Entry) -> Vehicle:
    force = unit_factor(entry.get("force_unit", "kN"), "N")
    length = unit_factor(entry.get("length_unit", "m"), "mm")
    axles, spacings, over_buffers = _layout(entry)
    follower = entry.get("follower")
    return Vehicle(
        **_origin(name, entry),
        axles=tuple(axle * force for axle in axles),
        spacings=tuple(spacing * length for spacing in spacings),
        spread=tuple(
            SpreadLoad(float(load) * force / length, float(start) * length, float(end) * length)
            for load, start, end in entry.get("spread", ())
        ),
        adverse_only=entry.get("adverse_only") == "true",
        follower=follower and (float(follower[0]), float(follower[1]) * length),
        speed=float(entry["speed"]) * unit_factor("km/h", "mm/s") if "speed" in entry else None,
        length=over_buffers and over_buffers * length,
        use=entry["use"],
        remark=entry.get("remark", ""),
    )


def _layout(entry: Entry) -> tuple[list[float], list[float], float | None]:
    """Return the axles, their spacings and, for a train, its length over the buffers."""
    if "spacings" in entry:
        return list(map(float, entry["axles"])), list(map(float, entry["spacings"])), None
    axles: list[float] = []
    gaps = [0.0]
    for car in [entry["cars"][key] for key in entry["order"]] if "cars" in entry else [entry]:
        front, *others = map(float, car["gaps"])
        axles += map(float, car["axles"])
        gaps[-1] += front
        gaps += others
    return axles, gaps[1:-1], sum(gaps)


def _mix(name: str, entry: Entry) -> Mix:
    return Mix(
        **_origin(name, entry),
        shares={vehicle: float(share) for vehicle, share in entry["shares"].items()},
        repeats=float(entry["daily"]) * DAYS_A_YEAR if "daily" in entry else None,
    )


def _origin(name: str, entry: Entry) -> dict[str, Any]:
    texts = {key: entry.get(key, "") for key in ("summary", "source", "known")}
    return {"name": name, "checked": entry.get("checked") == "true", **texts}
