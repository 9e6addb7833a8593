import pytest

from rivetwise import InputError


def requiring(expression):
    return {"rules": {"strong": {"require": expression}}}


@pytest.mark.parametrize(
    "expression",
    [
        "pulled.force == 50 and detail.pull == 50",
        "structure.built < 1920 and structure.built.year == 1905",
        "detail.width is not defined and (detail.width | default(7)) == 7",
        "detail.extra.code == '010' and detail.extra.code == 10",
        "not detail.extra.painted and detail.extra.span == 6000",
        "interpolate(5, [0, 10], [1, 3]) == 2 and max(1, 2) == 2",
        "(0.4759 | down) == '0.475'",
        "{{ detail.id.startswith('R') }}",
        "detail.id[:1] == 'R' and '%.1f' % 2 == '2.0' and round(1.26, 1) == 1.3",
        "detail.stress_factor == 1 and not detail.hidden",
    ],
)
def test_expressions_see_the_results_units(rod, expression):
    extra = {"code": "010", "painted": False, "span": "6 m"}
    assert rod(requiring(expression), extra=extra).status == "pass"
    assert rod(requiring(f"not ({expression.strip('{}')})"), extra=extra).status == "fail"


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        ("false and pulled.stres > 1", "Did you mean 'stress'"),
        ("puled is defined", "Did you mean 'pulled'"),
        ("detail.widht is defined", "Did you mean 'width'"),
        ("parameters.limt > 0", "Did you mean 'limit'"),
        ("detail.width > 1", "width: missing"),
        ("detail.extra.line == 'main'", "extra.line: missing"),
        ("structure.use == 'rail'", "Did you mean 'railway'"),
        ("detail.connection in ['other', 'latice']", "Did you mean 'lattice'"),
        ("detail.kind != 'Rod'", "use one spelling"),
        ("pulled.life > 18 months", "make it a parameter"),
        ("pulled.life > parameters.limit", "compares year with MPa"),
        ("detail.hidden == 'true'", "no quotes"),
        ("'rail' == structure.use", "Did you mean 'railway'"),
        ("detail.id in [10, 11]", "write '10', in quotes"),
        ("detail.width != '220 mm'", "Write a bare number"),
        ("loading.type == 'trafic'", "Did you mean 'traffic'"),
        ("1 / 0 > 1", "division by zero"),
        ("1 >", "not an expression"),
    ],
)
def test_a_slip_in_an_expression_is_an_error(rod, expression, words):
    with pytest.raises(InputError, match=words):
        rod(requiring(expression))


@pytest.mark.parametrize(
    "expression",
    [
        "''.__class__ is defined",
        "detail.id.format(1) == ''",
        "(detail | attr('look_up')) is defined",
        "range(10) is defined",
        "('x' * 1000000000) == ''",
        "9 ** (9 ** 9) > 1",
        "('%999999999d' | format(1)) == ''",
        "(" * 500 + "true" + ")" * 500,
        " and ".join(["1<2"] * 200),
    ],
    ids=lambda expression: expression[:30],
)
def test_the_sandbox_refuses_python_and_endless_work(rod, expression):
    with pytest.raises(InputError):
        rod(requiring(expression))


@pytest.mark.parametrize("message", ["{% for x in [1] %}{% endfor %}", "{% include 'toy.yaml' %}"])
def test_a_message_has_no_loop_and_reads_no_file(rod, message):
    with pytest.raises(InputError, match="may not use"):
        rod({"rules": {"strong": {"message": message}}})


def test_a_ruleset_names_no_file_outside_its_folder(rod):
    files = {"theirs/rules.yaml": "format: 1\nextends: ../toy.yaml"}
    with pytest.raises(InputError, match="outside the ruleset's folder"):
        rod({"extends": "theirs/rules.yaml"}, files=files)


def test_a_circle_of_rulesets_is_refused(rod):
    files = {"a.yaml": "format: 1\nextends: b.yaml", "b.yaml": "format: 1\nextends: a.yaml"}
    with pytest.raises(InputError, match="extends itself"):
        rod({"extends": "a.yaml"}, files=files)


def test_a_new_value_does_not_inherit_the_old_clause(rod):
    result = rod({"parameters": {"limit": {"value": "40 MPa"}, "factor": {"checked": True}}})
    limit, factor, _ = result._assessment.result.ruleset.parameters.values()
    assert result.status == "fail"
    assert (limit.clause, factor.clause, factor.checked) == ("", "Toy 2", True)


def test_an_empty_section_removes_nothing(rod):
    assert rod({"rules": None}, pull="200 kN").status == "fail"


def test_an_analysis_runs_after_those_that_it_reads(rod):
    analyses = {
        "pulled": {"with": {"factor": "{{ first.stress / 25 }}"}},
        "first": {"model": "pull"},
    }
    found = rod({"analyses": analyses}).details[0].analyses
    assert (list(found), found["pulled"].values["stress"].value) == (["first", "pulled"], 100)
    analyses["first"]["for"] = "pulled is defined"
    with pytest.raises(InputError, match="read each other"):
        rod({"analyses": analyses})


@pytest.mark.parametrize(
    ("over", "words"),
    [
        ({"parameters": {"limitt": "40 MPa"}}, "Did you mean 'limit'"),
        ({"parameters": {"limit": {"value": "40 mm"}}}, "can't stand for '100 MPa'"),
        ({"parameters": {"limit": "40,5 MPa"}}, "can't stand for '100 MPa'"),
        ({"rules": {"strongg": {"otherwise": "attention"}}}, "Did you mean 'strong'"),
        ({"rules": {"strongg": None}}, "no such entry to remove"),
        ({"rules": ["strong"]}, r"bridge.yaml:\d+: rules"),
        ({"schedule": {"law": {"policy": "fixed"}}}, "schedule law: interval: missing"),
        ({"assume": {"width": "3 MPa"}}, "can't be converted"),
    ],
)
def test_a_change_that_would_miss_its_mark_is_refused(rod, over, words):
    with pytest.raises(InputError, match=words):
        rod(over)


@pytest.mark.parametrize("changed", ["section_loss_limit: 10", "routine_interval: 6"])
def test_a_share_or_a_time_is_not_restated_bare(assess, changed):
    with pytest.raises(InputError, match="can't stand for"):
        assess(f"ruleset: {{extends: papers, parameters: {{{changed}}}}}\ndetails: []")


def test_a_parameter_that_nothing_reads_is_warned_of(rod):
    assert "'margin'" in rod({"parameters": {"margin": 2}}).notes[0].text


def test_a_rule_whose_lines_are_commented_out_is_not_removed(rod):
    files = {"mine.yaml": "format: 1\nextends: toy.yaml\nrules:\n  strong:\n  # title: Mine\n"}
    with pytest.raises(InputError, match=r"mine.yaml:4: strong: nothing follows"):
        rod({"extends": "mine.yaml"}, files=files)


def test_a_removed_analysis_is_undefined_for_inherited_rules(rod):
    detail = rod({"analyses": {"pulled": None}}).details[0]
    assert (detail.status, detail.analyses) == ("not-assessed", {})


def test_another_policy_does_not_inherit_settings_that_it_lacks(assess):
    schedule = {"cracks": {"policy": "fixed", "for": "true", "with": {"interval": "2 years"}}}
    ruleset = {"extends": "papers", "schedule": schedule}
    result = assess({"ruleset": ruleset, "details": [{"id": "A", "kind": "bearing"}]})
    assert result.details[0].inspection.interval == 2


@pytest.mark.parametrize("track", [2, "2a", "010", True])
def test_a_free_fact_finds_its_entry_in_a_parameter(rod, track):
    table = {"2": 1, "2a": 1, "010": 1, "10": 1, "true": 1, str(track).lower(): 7}
    found = "parameters.t.get(detail.extra.k, 0) + parameters.t[detail.extra.k] == 14"
    over = requiring(f"detail.extra.k in parameters.t and {found}")
    assert rod(over | {"parameters": {"t": {"value": table}}}, extra={"k": track}).status == "pass"


def test_a_free_fact_in_another_spelling_is_refused(rod):
    with pytest.raises(InputError, match="spells 'Main' as 'main'"):
        rod(requiring("detail.extra.line != 'main'"), extra={"line": "Main"})


def test_a_free_fact_that_is_not_read_is_unused(rod):
    result = rod(requiring("detail.extra.line | default(1) == 1"), extra={"lnie": 2})
    assert "extra.lnie" in result.details[0].notes[-1].text


def test_a_rulesets_test_that_could_not_fail_does_not_hold(command, tmp_path):
    (tmp_path / "mine.yaml").write_text(
        "format: 1\nextends: papers\ntests:\n  mine:\n"
        "    loading: {type: spectrum, ranges: [25], cycles: [1], per: 1 year}\n"
        "    detail: {kind: bearing}\n"
        "    expect: {hole_crack.yaers: absent, loading.max_range: [20, 3], loading.rnge: absent}"
    )
    done = command("check", "mine.yaml")
    assert done.returncode == 1
    for words in ("Did you mean 'years'", "a tolerance of 3", "there is no 'rnge'"):
        assert words in done.stdout
