"""Each of these is short, and would make gigabytes of text. Here they are cut down to megabytes."""

import pytest

from rivetwise import InputError

MANY = "[" + ", ".join(["parameters.s"] * 10) + "]"


def doubled(text, times):
    return doubled(f"[{text}] ~ ''", times - 1) if times else text


@pytest.mark.parametrize(
    ("expression", "derived"),
    [
        (f"parameters.s | map(attribute=5, default={MANY}) | list | string", {}),
        (f"parameters.s | join([{MANY}])", {}),
        (f"parameters.s | replace('x', [{MANY}])", {}),
        (doubled(r"'\\' ~ '" + r"\\" * 40 + "'", 18), {}),
        ("derived.b", {"a": MANY, "b": "[" + "derived.a, " * 30 + "]"}),
    ],
    ids=["default", "join", "replace", "escapes", "derived"],
)
def test_what_is_nested_counts_toward_the_limit(assess, expression, derived):
    ruleset = {
        "extends": "papers",
        "parameters": {"s": {"value": "x" * 1000}},
        "rules": {"q": {"require": f"({expression}) != ''"}},
    }
    ruleset |= {"derived": derived} if derived else {}
    with pytest.raises(InputError, match="past the limit of 200000"):
        assess({"ruleset": ruleset, "details": [{"id": "B1", "kind": "bearing"}]})
