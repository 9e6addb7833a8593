format: 1
id: arema
title: Railroad bridges, after chapter 15 of the AREMA manual
version: "1"
extends: parts/fatigue-life.yaml
uses: [railway]
units: us
parameters:
  curve:
    value: [{slope: 3, constant: 2.183e9 ksi^3, end_range: 6 ksi}]
    clause: "AREMA 15, 7.3.3.2: category D on the net section"
    checked: false
    known: From memory
  tight_rivet_curve:
    value:
      - {slope: 3, constant: 2.183e9 ksi^3, end_range: 9 ksi}
      - {slope: 3, constant: 4.446e9 ksi^3, end_range: 7.65 ksi}
      - {slope: 9.5, end_range: 6 ksi}
    clause: "AREMA 15, 7.3.3.2: tight rivets in drilled or reamed holes"
    checked: false
    known: From memory
  detail_categories:
    value: {E′: 2.6 ksi, E: 4.5 ksi, D: 7 ksi, C: 10 ksi, B′: 12 ksi, B: 16 ksi, A: 24 ksi}
    clause: "AREMA 15, Table 15-1-10: the allowable range above 2e6 cycles, taken as the fatigue limit"
    checked: false
    known: &civilpy From a public secondary source (the civilpy library)
  category_constants:
    value:
      {E′: 3.9e8 ksi^3, E: 11e8 ksi^3, D: 22e8 ksi^3, C: 44e8 ksi^3, B′: 61e8 ksi^3, B: 120e8 ksi^3,
       A: 250e8 ksi^3}
    clause: "Software default: AASHTO LRFD's constants (6.6.1.2) for the categories of the same name"
    checked: false
    known: *civilpy
  failure_damage:
    value: 1
    clause: "AREMA 15, 7.3.3.2: Miner's rule"
    checked: false
    known: From memory
  dynamic_factor:
    value:
      type: impact
      length_unit: 1 ft
      short: 0.40
      short_fall: 1.875e-5
      change_at: 80 ft
      long: 0.16
      long_numerator: 6
      long_shift: 30 ft
      ballast_factor: 0.9
      rocking: 0.2
      rail_spacing: 5 ft
      share: 0.35
      source: "AREMA 15, 1.3.5 and Table 15-1-8"
    clause: "AREMA 15, 1.3.5; the mean impact of Table 15-1-8 is that of girders and floor beams"
    checked: false
    known: *civilpy
  short_member:
    value: 10 ft
    clause: "Software default: up to this length, the mean impact is left to the engineer"
  routine_interval:
    value: 1 year
    clause: "49 CFR 237.101: in each calendar year, and at most 540 days apart"
derived:
  # Of the standard's categories, only these are weaker than the rivets' curves.
  category: >-
    derived.stated_category
    if not derived.riveted or derived.stated_category in ['E′', 'E']
    else none
  tight_rivets: >-
    detail.rivet_condition == 'sound' and detail.hole_making != 'punched' and derived.stated_category != 'D'
loadings:
  traffic:
    dynamic_factor: "{{ parameters.dynamic_factor }}"
assume:
  member_type:
    value: "{{ 'girder' if loading.span is defined else 'truss-member' }}"
    clause: A girder if its influence line is a beam's, and otherwise on the safe side
analyses:
  fatigue:
    clause: AREMA 15, 7.3.3.2
    with:
      branches: >-
        {{ [{'slope': 3, 'constant': parameters.category_constants[derived.category]}]
           if derived.category is not none
           else parameters.tight_rivet_curve if derived.tight_rivets else parameters.curve }}
      limit_range: "{{ none if derived.category is none else parameters.detail_categories[derived.category] }}"
      gamma_mf: 1
      gamma_ff: 1
      failure_damage: "{{ parameters.failure_damage }}"
rules:
  fatigue-life:
    clause: "AREMA 15, 7.3.3.2; the warning ahead of time is the software's default"
  mean-impact:
    title: The mean impact suits the member
    when: fatigue is defined and loading.impact_share is defined
    require: >-
      loading.impact_share > parameters.dynamic_factor.share
      or (detail.member_type in ['girder', 'stringer', 'floor-beam']
          and loading.determinant_length > parameters.short_member)
    otherwise: attention
    clause: "AREMA 15, Table 15-1-8"
    message: >-
      The loading has the mean impact of a girder. A truss member, a hanger or a very short member
      takes more, so the life may be overstated.
    action: Give the loading the `impact_share` of Table 15-1-8 for this member.
schedule:
  routine:
    title: Yearly inspection
    policy: fixed
    clause: "49 CFR 237.101"
    with:
      interval: "{{ parameters.routine_interval }}"
      method: visual
      reason: Federal law has every railroad bridge inspected in each calendar year.
tests:
  rivets are category D:
    # 1e4 × 8³ / 2.183e9; 5.9 ksi is cut off.
    loading: &eight {type: spectrum, ranges: [5.9, 8], cycles: [1e6, 1e4], per: 1 year, basis: net}
    detail: &plate {kind: rivet-hole, material: early-mild-steel, width: 14, hole_diameter: 1}
    # With 10 % more stress, its million cycles would count too.
    expect: {fatigue.annual_damage: 0.0023454, inspection.interval: 1, rule.fatigue-margin: attention}
  a tack weld is category E′:
    # 1e4 × 4³ / 3.9e8
    loading: {type: spectrum, ranges: [4], cycles: [1e4], per: 1 year, basis: net}
    detail: {<<: *plate, detail_category: E′}
    expect: {fatigue.annual_damage: 0.0016410, status: pass}
  tight rivets in reamed holes last longer below 9 ksi:
    # 1e4 × 8³ / 4.446e9
    loading: *eight
    detail: &tight {<<: *plate, rivet_condition: sound, hole_making: reamed}
    expect: {fatigue.annual_damage: 0.0011516}
  and longer still below 7.65 ksi:
    # 1e5 × 7^9.5 / 2.465e15
    loading: {type: spectrum, ranges: [7], cycles: [1e5], per: 1 year, basis: net}
    detail: *tight
    expect: {fatigue.annual_damage: [0.004331, 0.2 %]}
  but no longer above 9 ksi:
    loading: {type: spectrum, ranges: [10], cycles: [1e4], per: 1 year, basis: net}
    detail: *tight
    expect: {fatigue.annual_damage: 0.0045809}
  a girder takes 35 % of the impact:
    # 1 + 0.35 × (40 − 3 × 40² / 1600) %
    loading: &train
      type: traffic
      influence: {type: simple-span, span: 40 ft, at: 20 ft, section_modulus: 4000 in^3}
      vehicles: [{axles: [70 kip, 70 kip], spacings: [6 ft], repeats: 500/day}]
    detail: *plate
    expect: {loading.dynamic_factor: 1.1295, rule.mean-impact: pass}
  a hanger's impact is left to the engineer:
    loading: *train
    detail: {<<: *plate, member_type: hanger}
    expect: {rule.mean-impact: attention}
  who states it in the loading:
    loading: {<<: *train, impact_share: 100 %}
    detail: {<<: *plate, member_type: hanger}
    expect: {loading.dynamic_factor: 1.37, rule.mean-impact: pass}
  wrought iron is outside the categories:
    materials: {iron: {base: early-mild-steel, family: wrought-iron}}
    loading: *eight
    detail: {<<: *plate, material: iron}
    expect: {rule.steel-only: attention}
