"""Keeps what each segment of a TDMS file says of its step, unit and scale.

npTDMS keeps only a property's last value, and offers no public way to see the earlier ones.
"""

from collections import defaultdict
from typing import IO, Any

from nptdms import TdmsFile

UNIT_KEYS = ("unit_string", "NI_UnitDescription", "Unit", "unit", "Units", "units")
SCALE_KEYS = ("NI_Scale[", "NI_Scaling_Status", "NI_Number_Of_Scales")
Changes = list[tuple[int, Any]]
"""Each value that a property took, after the number of samples that came before it."""
History = dict[str, dict[str, Changes]]
"""By the object's path, and then by the property's name."""
_KEPT = (*UNIT_KEYS, *SCALE_KEYS, "wf_increment")


def opened_with_history(stream: IO[bytes]) -> tuple[Any, History]:
    history: History = defaultdict(dict)

    class Watched(TdmsFile):  # type: ignore[misc]
        def _read_file(self, reader: Any, *others: Any, **named: Any) -> None:
            read = reader._read_segment_metadata

            def watched(*arguments: Any, **keywords: Any) -> Any:
                segment, objects = read(*arguments, **keywords)
                for path, properties in (objects or {}).items():
                    known = reader.object_metadata.get(path)
                    _note(history[path], properties, known.num_values if known else 0)
                return segment, objects

            reader._read_segment_metadata = watched
            super()._read_file(reader, *others, **named)

    return Watched(stream, read_metadata_only=True, keep_open=True), history


def _note(kept: dict[str, Changes], properties: list[tuple[str, Any]], samples: int) -> None:
    for key, value in properties:
        if key.startswith(_KEPT):
            changes = kept.setdefault(key, [])
            # By their text, since NaN differs from itself.
            if not changes or (changes[-1][1] != value and repr(changes[-1][1]) != repr(value)):
                changes.append((samples, value))


def stretches(changes: Changes, length: int) -> Changes:
    """Return the values that hold for some samples. The first holds from the start."""
    held = [(first, value) for first, value in dict(changes).items() if first < length]
    if len(held) < 2:
        # A property that is set or corrected below the samples is meant for them all.
        return [(0, value) for _, value in changes[-1:]]
    return [(0, held[0][1]), *held[1:]]
