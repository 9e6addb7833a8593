"""Cross-sections built up from plates, angles and rivets."""

from collections.abc import Iterator

from rivetwise import FactSet, Section, hookimpl


@hookimpl
def rivetwise_sections() -> Iterator[Section]:
    from rivetwise import CrossSectionEntry
    from rivetwise.plugins.sections.working import GIVES, describe

    yield Section(
        name="sections",
        summary="Cross-sections built up from plates, angles and rivets",
        entry=CrossSectionEntry,
        describe=describe,
        gives=GIVES,
    )


@hookimpl
def rivetwise_facts() -> Iterator[FactSet]:
    from rivetwise.plugins.sections.facts import NamedSectionFacts, plate_facts

    yield FactSet(
        name="built-up-section",
        summary="A detail's plate and net section, from one of the file's sections.",
        facts=NamedSectionFacts,
        implies=plate_facts,
    )
