"""How much of a bridge's members the assessment covers."""

from rivetwise.core.report.phrases import counted, listed, sentence, shortened
from rivetwise.core.result.model import BridgeResult

MOST_REASONS = 4


def has_members(result: BridgeResult) -> bool:
    return any(detail.member for detail in result.details) or bool(result.scope.left_out)


def noun_of(result: BridgeResult) -> str:
    """Return what one of the result's details is called."""
    members = [bool(detail.member) for detail in result.details]
    return "detail" if not any(members) else "member" if all(members) else "item"


def screened(result: BridgeResult) -> str:
    members = [detail.member for detail in result.details if detail.member and detail.member.place]
    if not members:
        return ""
    places = sum(one.places_screened for one in members)
    assessed = sum(one.places_assessed for one in members)
    return (
        f"In {counted(len(members), 'member')}, {counted(places, 'place')} "
        f"{'was' if places == 1 else 'were'} screened, and the {assessed} that might govern "
        f"{'was' if assessed == 1 else 'were'} assessed in full."
    )


def left_out(result: BridgeResult) -> dict[str, list[str]]:
    """Return, by the reason, the members that were left out."""
    found: dict[str, list[str]] = {}
    for name, reason in result.scope.left_out.items():
        found.setdefault(sentence(reason), []).append(name)
    return found


def left_out_briefly(result: BridgeResult) -> str:
    """For the cover and the summary, which must keep to their pages."""
    if not (count := len(result.scope.left_out)):
        return ""
    reasons = list(left_out(result).items())
    said = [f"{listed(ids, 90)}: {shortened(why, 140)}" for why, ids in reasons[:MOST_REASONS]]
    if more := sum(len(ids) for _, ids in reasons[MOST_REASONS:]):
        said.append(f"The other {more} follow the table of members.")
    return f"{counted(count, 'member')} {'is' if count == 1 else 'are'} left out. {' '.join(said)}"
