"""Lists all that a release promises to keep, and finds what would break such a promise.

    python tools/surface.py    # adds what is new to tests/compatibility/released.yaml

Each owner, such as a function, a command or a ruleset, has a list of members. `name!` must be
given, `name=x` has that default, and those before a `*` may be given by position.
"""

import dataclasses
import inspect
import json
import re
import sys
from pathlib import Path
from typing import Literal, get_args, get_origin

import typer
import yaml
from pydantic import BaseModel

import rivetwise
import rivetwise.testing
from rivetwise.core import hookspecs
from rivetwise.core.cli.main import application
from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.engine.materials import MaterialBasics
from rivetwise.core.files import bridge
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.json_schema import schema_text
from rivetwise.core.registry import KINDS, OWN_PACKAGE, load_registry
from rivetwise.core.rules.resolve import resolve_ruleset
from rivetwise.core.rules.sandbox import FUNCTIONS, SANDBOX
from rivetwise.core.rules.schema import RulesetFile

RELEASED = Path(__file__).parents[1] / "tests/compatibility/released.yaml"
HEAD = "# What every later release keeps. tools/surface.py adds to it, and nothing is taken out.\n"


def surface():
    registry = load_registry()
    parts = _python(), _commands(), _files(registry), _rulesets(registry), _result(registry)
    return {owner: list(members) for part in parts for owner, members in part if members}


def breaks(released, now):
    for owner, old in released.items():
        new = now.get(owner, [])
        was, is_now = ({_name(member): member for member in own} for own in (old, new))
        for name, member in was.items():
            if name not in is_now:
                yield f"{owner}: {name} is gone"
            elif "=" in member and is_now[name] != member:
                yield f"{owner}: {member} is now {is_now[name]}"
        for name, member in is_now.items():
            if member.endswith("!") and was.get(name) != member:
                yield f"{owner}: {name} must now be given"
        if _by_position(new)[: len(_by_position(old))] != _by_position(old):
            yield f"{owner}: the order has changed"


def _name(member):
    return re.split("[!=]", member)[0]


def _by_position(members):
    return [_name(one) for one in members[: members.index("*")]] if "*" in members else []


def _member(name, required, default=None):
    plain = isinstance(default, str | int | float)
    return f"{name}!" if required else f"{name}={default}" if plain else name


def _python():
    for module in (rivetwise, rivetwise.testing):
        yield module.__name__, sorted(module.__all__)
        for name in module.__all__:
            yield from _object(f"{module.__name__}.{name}", getattr(module, name))
    yield "hooks", sorted(name for name in vars(hookspecs) if name.startswith("rivetwise_"))


def _object(owner, thing):
    if inspect.isfunction(thing):
        yield f"{owner}()", _parameters(thing)
    if not isinstance(thing, type):
        return
    yield owner, _attributes(thing)
    if issubclass(thing, BaseModel):
        yield from _declared(f"{owner}()", [thing])
    elif not getattr(thing, "_is_protocol", False) and (
        issubclass(thing, tuple) or inspect.isfunction(thing.__init__)
    ):
        yield f"{owner}()", _parameters(thing)
    for name in _attributes(thing):
        if inspect.isfunction(method := inspect.getattr_static(thing, name, None)):
            yield f"{owner}.{name}()", _parameters(method)


def _attributes(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith(OWN_PACKAGE)]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    return sorted(name for name in names if not name.startswith(("_", "model_")))


def _parameters(function):
    by_position, by_name = [], []
    for one in inspect.signature(function).parameters.values():
        if one.name != "self":
            required = one.default is one.empty and one.kind is not one.VAR_POSITIONAL
            members = by_name if one.kind is one.KEYWORD_ONLY else by_position
            members.append(_member(one.name, required, one.default))
    return [*by_position, "*", *by_name]


def _commands():
    commands = typer.main.get_command(application())
    yield "$ rivetwise", [*sorted(commands.commands), *commands.params[0].opts]
    for name, command in commands.commands.items():
        arguments = [one for one in command.params if one.param_type_name == "argument"]
        flags = [
            _member(flag, one.required, one.default)
            for one in command.params
            for flag in (one.opts if one not in arguments else ())
        ]
        places = [_member(f"argument-{n}", one.required) for n, one in enumerate(arguments, 1)]
        yield f"$ rivetwise {name}", [*places, *flags]


def _files(registry):
    yield "bridge file", bridge.KEYS
    yield from _declared("structure", [Structure])
    yield from _declared("detail", [registry.facts.declaration])
    yield from _declared("material", [registry.properties.declaration, MaterialBasics])
    yield from _declared("ruleset", [RulesetFile])
    yield "expressions", [*FUNCTIONS, *(f"| {name}" for name in SANDBOX.filters)]
    for kind, about in KINDS.items():
        own = [
            one for one in registry.all(kind) if registry.provider_of(one).package == OWN_PACKAGE
        ]
        yield about.plural, [one.name for one in own]
        for one in own:
            yield f"{about.noun} {one.name} gives", getattr(one, "gives", ())
            for key in ("settings", "entry"):
                if declaration := getattr(one, key, None):
                    yield from _declared(f"{about.noun} {one.name}", [declaration])


def _declared(owner, models, above=()):
    """Yield the keys, then the words and the keys under each. Several models are alternatives."""
    fields = [
        (one.alias or key, one) for model in models for key, one in model.model_fields.items()
    ]
    alone = len(models) == 1
    members = (_member(key, alone and one.is_required()) for key, one in fields)
    yield owner, dict.fromkeys(members)
    for key in dict(fields):
        parts = [part for name, one in fields if name == key for part in _parts(one.annotation)]
        words = (word for part in parts if get_origin(part) is Literal for word in get_args(part))
        yield f"{owner}.{key} takes", dict.fromkeys(map(str, words))
        inner = [part for part in parts if isinstance(part, type) and issubclass(part, BaseModel)]
        if inner := [model for model in dict.fromkeys(inner) if model not in (*above, *models)]:
            yield from _declared(f"{owner}.{key}", inner, (*above, *models))


def _parts(annotation):
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)


def _rulesets(registry):
    """An owner's ruleset restates these by name, and an owner's template replaces blocks."""
    built_in = registry.template("report.html").parents[1] / "rulesets"
    for name in sorted(path.stem for path in built_in.glob("*.yaml")):
        policy = resolve_ruleset(name, registry, Inputs(Path())).policy
        for section in ("parameters", "analyses", "rules", "schedule"):
            yield f"ruleset {name}: {section}", sorted(map(str, getattr(policy, section)))
    template = registry.template("report.html").read_text("utf-8")
    yield "template blocks", re.findall(r"{%-? block (\w+)", template)


def _result(registry):
    schema = json.loads(schema_text("result", registry))
    for name, part in {"": schema, **schema["$defs"]}.items():
        yield f"result {name}".strip(), part["properties"]


def main():
    now = surface()
    if RELEASED.exists() and (found := list(breaks(yaml.safe_load(RELEASED.read_bytes()), now))):
        return "\n".join(found)
    text = yaml.safe_dump(now, default_flow_style=None, width=100, allow_unicode=True)
    RELEASED.write_text(HEAD + text, "utf-8")
    return None


if __name__ == "__main__":
    sys.exit(main())
