"""Judges one detail by a ruleset's rules."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from rivetwise.core.contracts.working import Value
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.provenance import Read, Trail
from rivetwise.core.engine.selection import holds, text_of
from rivetwise.core.errors import InputError, NotAssessable, Problems, nearest
from rivetwise.core.files.free_values import Day, TypedNumber
from rivetwise.core.result.model import Finding, worst
from rivetwise.core.rules.mistakes import LIKE_ANOTHER_KIND
from rivetwise.core.rules.schema import Rule
from rivetwise.core.units import parse_unit
from rivetwise.core.validation import located

_NEEDING_A_UNIT = ("year", "1/year", "mm/s")
_SPANS = ("span", "determinant_length", "line_length")


def judge(case: DetailCase, *, so_far: Sequence[Finding] | None = None) -> list[Finding]:
    """Run the rules that don't read the status; or, given the findings `so_far`, those that do."""
    by_status = so_far is not None
    ruleset, findings, problems = case.context.ruleset, [], Problems()
    superseded = {name for name, result in case.results.items() if result.superseded}
    for name, rule in ruleset.policy.rules.items():
        try:
            if (id(rule) in ruleset.reading_status) == by_status and holds(rule.when, case):
                finding = _finding(name, rule, case)
                if not (superseded and finding.outcome == "pass" and _reads(rule, superseded)):
                    findings.append(finding)
                if so_far is not None:
                    tell_status(case, [*so_far, *findings])
        except NotAssessable as error:
            findings.append(Finding(name, "not-assessed", rule.title, message=error.reason))
        except InputError as error:
            problems.take(located(error, f"{case.detail.subject}, rule {name}", case.detail.typed))
    problems.raise_any()
    return findings


def tell_status(case: DetailCase, findings: Sequence[Finding]) -> None:
    if "status" not in case.context.ruleset.policy.analyses:
        case.scope["status"] = worst(finding.outcome for finding in findings)


def _reads(rule: Rule, analyses: set[str]) -> bool:
    return any(root in analyses for root, _ in rule.require.references)


def gaps(case: DetailCase, findings: list[Finding]) -> Iterator[Finding]:
    """Nothing passes by default: say so where nothing was analysed, or nothing judged."""
    if any(finding.outcome == "not-assessed" for finding in findings):
        return
    ruleset, kind = case.context.ruleset, case.values["kind"]
    # With a mistake in its kind, a hole might still pass on its notch factor alone.
    kinds = ruleset.words.get("detail.kind", ())
    meant = None if kind in kinds else nearest(kind, kinds, LIKE_ANOTHER_KIND)
    if meant or all(result.supplementary for result in case.results.values()):
        hint = f" Did you mean '{meant}'?" if meant else ""
        yield Finding(
            "no-analysis",
            "not-assessed",
            "An analysis covers the detail",
            message=f"No analysis of this ruleset covers this detail, of the kind '{kind}'.{hint}",
            action="Check its kind and its facts, or choose a ruleset that covers it.",
        )
    elif all(ruleset.policy.rules[finding.rule].supplementary for finding in findings):
        yield Finding(
            "no-rule",
            "not-assessed",
            "A rule judges the detail",
            message="It was analysed, but no rule of this ruleset judges it.",
            action="Add a rule for it to the ruleset.",
        )


def _finding(name: str, rule: Rule, case: DetailCase) -> Finding:
    start = len(case.trail)
    met = holds(rule.require, case)
    evidence = _evidence(case.trail[start:], rule)
    for left, right in rule.require.pairs:
        if left in evidence and right in evidence:
            _check_alike(evidence[left].unit, evidence[right].unit, rule)
            _warn_if_bare(left, right, evidence[right].unit, case)
            _warn_if_bare(right, left, evidence[left].unit, case)
    return Finding(
        rule=name,
        outcome="pass" if met else rule.otherwise,
        title=rule.title,
        clause=text_of(rule.clause, case),
        message="" if met else text_of(rule.message, case) or "The rule is not met.",
        action="" if met else text_of(rule.action, case),
        requirement=" ".join(rule.require.text.split()),
        evidence=evidence,
    )


def _check_alike(left: str, right: str, rule: Rule) -> None:
    """`18 m` for 18 months would be compared as 18000."""
    if left and right and left != right:
        with suppress(ValueError):  # A plugin may count in a unit of its own.
            if parse_unit(left).powers != parse_unit(right).powers:
                raise rule.require.fault(f"compares {left} with {right}; check the units")


def _warn_if_bare(name: str, other: str, unit: str, case: DetailCase) -> None:
    root, _, key = name.partition(".")
    if root == "parameters" and (unit in _NEEDING_A_UNIT or other.endswith(_SPANS)):
        parameter = case.context.ruleset.policy.parameters.get(key)
        if (
            parameter
            and isinstance(bare := parameter.value, TypedNumber)
            and bare
            and not bare.unit
        ):
            case.context.warnings.append(bare.read_as(key, unit))


def _evidence(marks: Trail, rule: Rule) -> dict[str, Value]:
    evidence, references = {}, rule.require.references
    for mark in marks:
        if type(mark) is Read and (mark.root, mark.name.partition(".")[0]) in references:
            label, value = f"{mark.root}.{mark.name}", mark.value
            if isinstance(value, Day | str):
                evidence[label] = Value(str(value))
            elif isinstance(value, bool):
                evidence[label] = Value(value)
            elif isinstance(value, int | float):
                evidence[label] = Value(float(value), getattr(value, "unit", None) or "")
    return evidence
