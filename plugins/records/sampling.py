"""Says whether a record's readings are close enough together to catch the peaks of a passage."""

from rivetwise import Message, quote
from rivetwise.plugins.records.timing import spelt_duration

LONGEST_STEP = 1.0
"""[s] A vehicle crosses a short member in less."""
LONGEST_STEP_OF_A_PASSAGE = 10.0
"""[s] One passage may have been recorded at a crawl."""
FAIR_STEP = 0.1
"""[s] With a longer step, or averages over one, the peaks of single axles are cut."""
_ROUNDING = 1.02


def too_slow(
    channel: str, step: float | None, statistic: str, longest: float | None, *, passage: bool
) -> str | None:
    """Return why the record is no history of traffic. `longest` is its user's own limit."""
    usual = FAIR_STEP if statistic else LONGEST_STEP_OF_A_PASSAGE if passage else LONGEST_STEP
    if step is None or step <= _ROUNDING * (longest or usual):
        return None
    if statistic:
        return Message(
            "{channel} holds a logger's averages or other statistics ({kind}), one for each"
            " {step}. They hide the cycles of a passage, so they are no history of traffic.",
            channel=channel,
            kind=quote(statistic),
            step=spelt_duration(step),
        )
    return Message(
        "The readings of {channel} are {step} apart. That is too slow to hold a passage, so they"
        " are no history of traffic.",
        channel=channel,
        step=spelt_duration(step),
    )


def doubt(channel: str, step: float | None, statistic: str, spread: float | None) -> str | None:
    """Return a warning for a record that is used. `spread` is the time covered by each reading."""
    if step is not None and step > _ROUNDING * FAIR_STEP:
        return Message(
            "The readings of {channel} are {step} apart, so the peaks of fast traffic may be"
            " missed, and the damage understated.",
            channel=channel,
            step=spelt_duration(step),
        )
    if step is None and statistic:
        return Message(
            "{channel} seems to hold averages or other statistics ({kind}), which would hide the"
            " cycles of a passage.",
            channel=channel,
            kind=quote(statistic),
        )
    if step is None and spread and spread > _ROUNDING * LONGEST_STEP:
        return Message(
            "{channel} has one reading for each {step} that it covers. Unless the logger kept only"
            " passages or peaks, that is too slow to hold a passage.",
            channel=channel,
            step=spelt_duration(spread),
        )
    return None
