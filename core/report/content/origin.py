"""Says which of a report's rules and templates are not installed ones, whatever they are called."""

from rivetwise.core.report.phrases import shortened
from rivetwise.core.result.model import BridgeResult

MOST_LETTERS = 80


def not_installed(result: BridgeResult) -> list[str]:
    ruleset, sentences = result.ruleset, []
    if ruleset.written_in:
        place = shortened(ruleset.written_in, MOST_LETTERS)
        sentences.append(f"The ruleset is not an installed one: it is written in {place}.")
    if template := ruleset.report.template:
        installed = [one.path for one in result.inputs if one.role == "installed-ruleset"]
        if template not in installed:
            name = shortened(template.name, MOST_LETTERS)
            sentences.append(f"The report's template is not an installed one: it is {name}.")
    return sentences
