"""Loads the plugins, built-in and third-party alike, and holds their records by name."""

import traceback
from collections.abc import Collection, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.metadata import entry_points, version
from pathlib import Path
from typing import Any, TypeVar

import pluggy

from rivetwise.core import hookspecs
from rivetwise.core.contracts.choices import with_choices
from rivetwise.core.contracts.context import Section
from rivetwise.core.contracts.extras import Command, Resources
from rivetwise.core.contracts.geometry import Geometry
from rivetwise.core.contracts.growth import GrowthLaw
from rivetwise.core.contracts.influence import InfluenceType
from rivetwise.core.contracts.material import Material
from rivetwise.core.contracts.members import MemberType
from rivetwise.core.contracts.model import DamageModel, FactSet, InspectionPolicy, LoadingType
from rivetwise.core.contracts.tables import TableFormat
from rivetwise.core.contracts.vehicles import Mix, Vehicle
from rivetwise.core.errors import InputError, PluginError, suggest
from rivetwise.core.text import quote, where_is
from rivetwise.core.vocabulary import DetailBasics, Vocabulary

T = TypeVar("T")
OWN_PACKAGE = "rivetwise"


@dataclass(frozen=True)
class Kind:
    hook: str
    noun: str
    plural: str


KINDS: Mapping[type, Kind] = {
    Material: Kind("rivetwise_materials", "material", "materials"),
    Geometry: Kind("rivetwise_geometries", "geometry", "geometries"),
    GrowthLaw: Kind("rivetwise_growth_laws", "growth law", "growth-laws"),
    DamageModel: Kind("rivetwise_damage_models", "model", "models"),
    InspectionPolicy: Kind("rivetwise_inspection_policies", "policy", "policies"),
    LoadingType: Kind("rivetwise_loadings", "loading type", "loadings"),
    InfluenceType: Kind("rivetwise_influence_lines", "influence line", "influence-lines"),
    MemberType: Kind("rivetwise_member_types", "type of member", "member-types"),
    Vehicle: Kind("rivetwise_vehicles", "vehicle", "vehicles"),
    Mix: Kind("rivetwise_vehicles", "mix", "mixes"),
    TableFormat: Kind("rivetwise_formats", "format", "formats"),
    FactSet: Kind("rivetwise_facts", "set of facts", "facts"),
    Section: Kind("rivetwise_sections", "section", "sections"),
    Resources: Kind("rivetwise_resources", "resource", "resources"),
    Command: Kind("rivetwise_commands", "command", "commands"),
}


@dataclass(frozen=True)
class Provider:
    """A plugin, and the package that installed it."""

    plugin: str
    package: str = ""
    version: str = ""

    def __str__(self) -> str:
        origin = f" ({self.package} {self.version})" if self.package else ""
        return f"plugin '{self.plugin}'{origin}"


class Registry:
    def __init__(
        self, plugins: Iterable[tuple[Provider, object]], kinds: Collection[type] = KINDS
    ) -> None:
        self._records: dict[type, dict[str, Any]] = {kind: {} for kind in kinds}
        self._providers: dict[int, Provider] = {}
        self._favoured: Collection[Provider] = ()
        self._outsiders: dict[str, Provider] = {}
        """By the name of its top package, each plugin that is not built in."""
        for provider, plugin in plugins:
            if (top := _top_package(getattr(plugin, "__name__", ""))) not in ("", OWN_PACKAGE):
                self._outsiders.setdefault(top, provider)
            for hook, record in _records_of(provider, plugin, kinds):
                self._add(provider, hook, record)
        self._records = {kind: dict(sorted(by.items())) for kind, by in self._records.items()}
        for kind in {DamageModel, InspectionPolicy, LoadingType} & self._records.keys():
            for record in self._records[kind].values():
                self._spell_out_choices(kind, record)

    def _spell_out_choices(self, kind: type, record: Any) -> None:
        if (settings := with_choices(record.settings, self.all)) is not record.settings:
            self._records[kind][record.name] = spelt = replace(record, settings=settings)
            self._providers[id(spelt)] = self._providers.pop(id(record))

    def _add(self, provider: Provider, hook: str, record: Any) -> None:
        kind = next((k for k in KINDS if isinstance(record, k) and KINDS[k].hook == hook), None)
        if kind is None:
            raise PluginError(f"{provider}: {hook} yielded a {type(record).__name__}")
        if (other := self._records[kind].get(record.name)) is not None:
            raise PluginError(
                f"the {KINDS[kind].noun} '{record.name}' comes from both "
                f"{self.provider_of(other)} and {provider}; uninstall one"
            )
        self._records[kind][record.name] = record
        self._providers[id(record)] = provider

    def all(self, kind: type[T]) -> list[T]:
        """Return the records of a kind, sorted by name."""
        return list(self._records[kind].values())

    @property
    def records(self) -> list[Any]:
        return [record for by_name in self._records.values() for record in by_name.values()]

    def get(self, kind: type[T], name: str) -> T:
        records: dict[str, T] = self._records[kind]
        if name not in records:
            raise InputError(
                f"there is no {KINDS[kind].noun} {quote(name)}. {suggest(name, records)}",
                where=where_is(name),
            )
        return records[name]

    def provider_of(self, record: object) -> Provider:
        return self._providers[id(record)]

    def raiser_of(self, error: BaseException) -> Provider | None:
        """Return the outside plugin whose code ran last before an error, if any did."""
        frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
        tops = (_top_package(frame.f_globals.get("__name__", "")) for frame in reversed(frames))
        return next(filter(None, map(self._outsiders.get, tops)), None)

    def own_first(self, records: Iterable[T]) -> list[T]:
        """Where the first counts, installing a plugin must not change what is built in."""

        def rank(record: T) -> tuple[bool, bool]:
            provider = self.provider_of(record)
            return provider.package != OWN_PACKAGE, provider not in self._favoured

        return sorted(records, key=rank)

    @cached_property
    def clashes(self) -> Mapping[Provider, str]:
        """The plugins that give a fact or a property a second meaning, each with the reason."""
        found = self.facts.clashes | self.properties.clashes
        described = ((one, self._describe(one)) for one in (self.records if found else ()))
        return {self.provider_of(one): found[words] for one, words in described if words in found}

    def refuse_clashes(self, used: Iterable[Provider]) -> None:
        """A clash costs only the files that use the plugin."""
        for provider in filter(self.clashes.__contains__, used):
            raise PluginError(f"{self.clashes[provider]}, so {provider} can't be used")

    def favouring(self, names: Collection[str]) -> "Registry":
        """Return one in which, of two outside plugins that clash, the one that is named counts."""
        other = copy(self)
        for cached in ("facts", "properties", "clashes"):
            vars(other).pop(cached, None)
        other._favoured = {
            self.provider_of(one)
            for one in self.records
            if any(name in names for name in (one.name, *(path.stem for path in _rulesets_of(one))))
        }
        return other

    @property
    def providers(self) -> set[Provider]:
        return set(self._providers.values())

    def template(self, name: str) -> Path:
        """Return a file of the built-in templates."""
        built_in = self._records[Resources].get("rivetwise")
        if built_in is None:
            raise PluginError("the built-in templates are not installed; reinstall Rivetwise")
        return Path(built_in.templates, name)

    @property
    def template_folders(self) -> list[Path]:
        return [one.templates for one in self.own_first(self.all(Resources)) if one.templates]

    @cached_property
    def rulesets(self) -> Mapping[str, Path]:
        found: dict[str, tuple[Path, Provider]] = {}
        for resources in self.all(Resources):
            provider = self.provider_of(resources)
            for path in _rulesets_of(resources):
                if path.stem in found:
                    raise PluginError(
                        f"the ruleset '{path.stem}' comes from both {found[path.stem][1]} "
                        f"and {provider}; uninstall one"
                    )
                found[path.stem] = path, provider
        return {name: path for name, (path, _) in sorted(found.items())}

    @cached_property
    def facts(self) -> Vocabulary:
        """Every fact that a detail may state."""
        readers: list[Any] = [
            *self.all(FactSet),
            *self.all(DamageModel),
            *self.all(Geometry),
            *self.all(InspectionPolicy),
        ]
        declared = [(self._describe(record), record.facts) for record in self.own_first(readers)]
        return Vocabulary("Detail", [("the engine", DetailBasics), *declared])

    @cached_property
    def properties(self) -> Vocabulary:
        """Every property that a material may state."""
        readers: list[Any] = [*self.all(FactSet), *self.all(DamageModel), *self.all(GrowthLaw)]
        declared = [
            (self._describe(record), one)
            for record in self.own_first(readers)
            for one in record.properties
        ]
        return Vocabulary("Material", declared)

    def _describe(self, record: Any) -> str:
        return f"'{record.name}' of {self.provider_of(record)}"


def _rulesets_of(record: object) -> list[Path]:
    folder = record.rulesets if isinstance(record, Resources) else None
    return sorted(folder.glob("*.yaml")) if folder else []


def _top_package(module: str) -> str:
    return module.partition(".")[0]


def _records_of(
    provider: Provider, plugin: object, kinds: Collection[type]
) -> Iterator[tuple[str, object]]:
    """Each plugin has a manager of its own, so that a fault is laid at the right door."""
    manager = pluggy.PluginManager("rivetwise")
    manager.add_hookspecs(hookspecs)
    try:
        manager.register(plugin, provider.plugin)
        manager.check_pending()
        for hook in dict.fromkeys(KINDS[kind].hook for kind in kinds):
            for records in getattr(manager.hook, hook)():
                yield from ((hook, record) for record in records)
    except Exception as error:
        raise _failed(provider, error) from error


def _failed(provider: Provider, error: Exception) -> PluginError:
    return PluginError(
        f"{provider} failed to load: {type(error).__name__}: {error}. Mend it or uninstall it"
    )


def installed_plugins() -> Iterator[tuple[Provider, object]]:
    for point in sorted(entry_points(group="rivetwise"), key=lambda point: point.name):
        provider = Provider(point.name, *_package_of(point.dist))
        try:
            plugin = point.load()
        except Exception as error:
            raise _failed(provider, error) from error
        yield provider, plugin


@cache
def _package_of(distribution: Any) -> tuple[str, str]:
    return (distribution.name, distribution.version) if distribution else ("", "")


@cache
def load_registry(*kinds: type) -> Registry:
    """Return the records of every installed plugin: all, or, more quickly, those of some kinds."""
    return Registry(installed_plugins(), kinds or KINDS)


@cache
def own_version() -> str:
    return version(OWN_PACKAGE)
