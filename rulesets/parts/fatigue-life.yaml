# What the authorities' rulesets share: the S-N life first, and crack growth once that runs out.
# Each gives `fatigue` its curve and factors.
format: 1
id: fatigue-life
title: Fatigue life by an S-N curve, then by crack growth
version: "1"
extends: [cracks.yaml, initiation.yaml, rust.yaml]
parameters:
  warning_life:
    value: 10 years
    clause: "Software default: time enough to plan a repair"
  life_safety_factor:
    value: 2
    clause: "Software default: half of the remaining life may pass between inspections"
  scheduled_life:
    value: 30 years
    clause: "Software default: a longer life is left to the routine inspections"
  range_over_yield:
    value: 1.5
    clause: "EN 1993-1-9:2005, 8(1)"
    checked: false
    known: From memory
  shortest_record:
    value: 7 days
    clause: "Software default: a week holds each kind of regular traffic"
  detail_categories:
    value: {}  # Each standard lists its own, the weakest first.
derived:
  stated_category: >-
    parameters.detail_categories | select('in', detail.detail_category) | first | default(none)
    if detail.detail_category is defined else none
  # The stated category, where it takes the place of the rivets'. Each standard says when.
  category: none
  # A category that is weaker than any rivet's is a weld's or an attachment's, and cracks elsewhere.
  weld: derived.category is not none
  maybe_measured: >-
    loading.type == 'record' or 'stress_source' not in detail.stated
    or detail.stress_source in ['measured', 'weighed-trucks']
assume:
  redundant: {value: false, clause: On the safe side}
  rivet_condition: {value: poor, clause: On the safe side}
  hole_making: {value: punched, clause: On the safe side}
analyses:
  fatigue:
    title: Fatigue life, by the S-N curve
    covers: fatigue life
    model: s-n
    for: >-
      loading.basis in ['gross', 'net'] if detail.kind == 'rivet-hole'
      else (derived.riveted or derived.stated_category is not none) and derived.nominal_stress
    incidental: detail.kind != 'rivet-hole'
    superseded:
      when: detail.crack_detected
      message: "Crack present: the S-N assessment no longer applies."
    with:
      reference_cycles: 2e6
      section: "{{ 'net' if detail.kind == 'rivet-hole' else 'net-or-gross' }}"
      stress_rise: "{{ parameters.least_stress_margin }}"
  hole_crack:
    for: >-
      fatigue is defined and (fatigue.remaining_life < parameters.warning_life or detail.crack_detected)
      and derived.has_hole
    optional: true
    with: {geometry: hole-cracks}
  # A stress at the notch has no category, so it goes by strain life.
  initiation:
    for: >-
      loading.basis not in ['gross', 'net'] if detail.kind == 'rivet-hole'
      else detail.kind == 'notch' or detail.notch_factor is defined
rules:
  fatigue-life:
    title: Fatigue life is left
    when: fatigue is defined and not detail.crack_detected
    require: fatigue.remaining_life >= parameters.warning_life
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      {% if fatigue.remaining_life > 0 %}The fatigue life ends in
      {{ fatigue.remaining_life | down }} years.{% else %}Fatigue life exhausted
      (D = {{ fatigue.damage_to_date | figures }}). A crack may have started.{% endif %}
    action: >-
      {% if hole_crack is defined or edge_crack is defined %}Inspect it for cracks when that is due.{% endif %}
      {% if loading.growth is defined %}Measured stresses{% elif loading.type == 'record' %}A history
      of the traffic{% else %}Measured stresses and a history of the traffic{% endif %} may show a
      longer life.
  crack-growth-step:
    title: A detail with no fatigue life left has an interval from crack growth
    when: fatigue is defined and fatigue.remaining_life == 0
    require: not derived.weld and (hole_crack if derived.has_hole else edge_crack) is defined
    otherwise: fail
    clause: Software default, for the engineer to confirm
    message: With its fatigue life exhausted and no analysis of crack growth, nothing shows it to be safe.
    action: >-
      {% if not derived.weld %}Give it what crack growth needs: a material, hole_diameter,
      edge_distance, and a gross or net loading. Or strengthen{% else %}Crack growth is not assessed at a
      weld or an attachment. Retrofit{% endif %} or replace it.
  crack-growth-facts:
    title: A rivet hole with little fatigue life left has been checked for crack growth
    when: >-
      fatigue is defined and 0 < fatigue.remaining_life < parameters.warning_life and derived.has_hole
      and hole_crack is undefined
    require: hole_crack is defined
    otherwise: not-assessed
    clause: Software default, for the engineer to confirm
    message: Its fatigue life is nearly exhausted, and nothing shows that inspections can keep it safe.
    action: "Give it what crack growth needs: a material and edge_distance."
  crack-inspection-lapsed:
    title: With its fatigue life exhausted, it was inspected within a crack's growth life
    when: >-
      fatigue is defined and fatigue.remaining_life == 0 and schedule.cracks.growth_life is defined
      and schedule.cracks.growth_life > 0
    require: schedule.cracks.years_since_inspection <= schedule.cracks.growth_life
    otherwise: fail
    clause: Software default, for the engineer to confirm
    message: >-
      The fatigue life is exhausted, and a missed crack could reach its limiting size in
      {{ schedule.cracks.growth_life | down }} years. But
      {% if schedule.cracks.last_inspection is defined %}the last inspection for cracks was on
      {{ schedule.cracks.last_inspection }}.{% else %}no inspection for cracks ({{ schedule.cracks.method }})
      is on record.{% endif %}
    action: Inspect it for cracks now, and assess it again.
  crack-inspection-unplanned-lapsed:
    title: With its fatigue life exhausted, it was inspected within a crack's growth life
    when: >-
      fatigue is defined and fatigue.remaining_life == 0 and (hole_crack is defined or edge_crack is defined)
      and schedule.cracks.growth_life is undefined
    require: >-
      detail.inspections | selectattr('date', '>=', structure.assessed
      - min(hole_crack.least_years | default(1e9), edge_crack.least_years | default(1e9))) | length > 0
    otherwise: fail
    clause: Software default, for the engineer to confirm
    message: The fatigue life is exhausted, and no inspection is on record within a crack's growth life.
    action: Inspect it for cracks now, and assess it again.
  fatigue-inspection:
    title: The inspection within the fatigue life is up to date
    supplementary: true
    when: schedule.fatigue.due is defined and schedule.fatigue.interval > 0
    require: not schedule.fatigue.overdue
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The fatigue life is short enough to need an inspection for cracks ({{ schedule.fatigue.method }}),
      and {% if schedule.fatigue.last_inspection is defined %}that fell due on
      {{ schedule.fatigue.due }}.{% else %}none is on record.{% endif %}
    action: Inspect it for cracks now, and assess it again.
  fatigue-margin:
    title: A little more stress would not use up the life
    supplementary: true
    when: >-
      fatigue is defined and fatigue.raised_life is defined and not detail.crack_detected
      and fatigue.remaining_life >= parameters.warning_life
    require: fatigue.raised_life > 0
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The life rests on ranges that are just low enough. With
      {{ (100 * parameters.least_stress_margin) | figures }} % more stress, it would be exhausted
      (D = {{ fatigue.raised_damage | figures }}).
    action: Confirm the stress by measurement under the heaviest traffic, or lower it.
  record-length:
    title: The record is long enough to hold the heaviest traffic
    supplementary: true
    when: >-
      fatigue is defined and fatigue.remaining_life > 0 and not detail.crack_detected
      and loading.duration | default(1) < 1 and derived.maybe_measured
    # A logger that ran for a week is a few samples short of it.
    require: loading.duration >= 0.99 * parameters.shortest_record
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The fatigue life rests on less than {{ (365 * parameters.shortest_record) | figures }} days of
      record, which may miss the heaviest traffic.
    action: &measure_longer >-
      Measure for {{ (365 * parameters.shortest_record) | figures }} days or more.
      {% if loading.type != 'record' and not loading.weighed | default(false) %}If the stresses were
      calculated for the heaviest traffic, say so with stress_source.{% endif %}
  record-passages:
    title: The life rests on more than one measured passage
    when: >-
      fatigue is defined and fatigue.remaining_life > 0 and not detail.crack_detected
      and loading.one_passage is defined and derived.maybe_measured
    require: not loading.one_passage
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: The fatigue life rests on one passage, which may not be the heaviest.
    action: *measure_longer
  fatigue-checked:
    title: The standard's own S-N curve has been applied
    when: >-
      detail.loading is defined and (initiation is defined or edge_crack is defined or swelling is defined)
    require: >-
      fatigue is defined
      and (detail.kind != 'notch' or derived.stated_category is not none
           or (detail.hole_diameter is defined and detail.width is defined))
    message: >-
      {% if fatigue is defined %}With no hole and no detail category, the S-N life is only a guess at
      the best case{% else %}The standard's S-N curve could not be applied{% endif %}. Under this
      standard, a paper's method alone passes nothing.
    action: >-
      Give it a loading on the gross or the net section, with its width and hole_diameter or its
      detail_category.
  detail-category:
    action: State one of {{ parameters.detail_categories | join(', ') }}, with no override of the category.
  crack-found-growth:
    require: not derived.weld and (hole_crack is defined or edge_crack is defined)
    action: >-
      {% if derived.weld %}Crack growth is not assessed at a weld or an attachment. Repair{% else %}Assess its
      growth, as a rivet-hole or a corroded-edge with its sizes, a material, and a gross or net loading. Or
      strengthen{% endif %} or replace it.
  hole-crack-life: {otherwise: fail}
  edge-crack-life: {otherwise: fail}
  initiation-life:
    clause: "Liu et al., 3.5: the paper's criterion, not a standard's"
  range-limit:
    title: The stress range is within the S-N curve's scope
    when: fatigue is defined and material.yield_strength is defined
    require: fatigue.max_range <= parameters.range_over_yield * material.yield_strength
    otherwise: fail
    clause: "Software default, after EN 1993-1-9:2005, 8(1)"
    message: >-
      The net range of {{ fatigue.max_range | quantity('MPa') }} is above
      {{ parameters.range_over_yield }} times the yield strength, so the S-N life doesn't hold.
    action: Check the loading's unit and look for spikes. If the range is real, restrict the traffic.
  steel-only:
    title: The categories are for this metal
    when: fatigue is defined and detail.material is defined
    require: material.family is defined and material.family != 'wrought-iron'
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The categories are those of riveted steel, and this
      {{ 'is wrought iron' if material.family is defined else 'material states no family' }}.
    action: >-
      {{ 'Confirm the category from tests of wrought iron.' if material.family is defined
      else 'State whether it is mild-steel or wrought-iron.' }}
schedule:
  fatigue:
    title: Inspection within the fatigue life
    policy: remaining-life
    for: >-
      fatigue is defined and fatigue.remaining_life < parameters.scheduled_life and not detail.crack_detected
      and (fatigue.remaining_life >= parameters.warning_life
           or (fatigue.remaining_life > 0 and hole_crack is undefined and edge_crack is undefined))
    with:
      analysis: fatigue
      safety_factor: "{{ parameters.life_safety_factor }}"
      method: &method "{{ 'radiography' if detail.hidden else 'visual' }}"
      look_for: &cracks Cracks that run from the rivets across the stress, and loose rivets.
  # Or a shorter life would get a longer interval, where a crack grows slowly.
  short_life:
    title: Inspection at the end of the fatigue life
    policy: fixed
    for: >-
      fatigue is defined and fatigue.remaining_life < parameters.warning_life and not detail.crack_detected
      and (hole_crack is defined or edge_crack is defined)
      and not (schedule.cracks is defined
               and schedule.cracks.interval <= parameters.warning_life / parameters.life_safety_factor)
    with:
      interval: "{{ parameters.warning_life / parameters.life_safety_factor }}"
      method: *method
      reason: With little or no fatigue life left, it is inspected no less often than with more.
      look_for: *cracks
tests:
  a life of 200 years has 78 left:
    loading: &steady {type: spectrum, ranges: [50], cycles: [1e4], per: 1 year, basis: net}
    detail: &plate
      kind: rivet-hole
      material: early-mild-steel
      width: 220
      hole_diameter: 20
      overrides:
        fatigue: {category: 50, branches: [{slope: 3}], gamma_mf: 1, gamma_ff: 1, failure_damage: 1}
    expect:
      fatigue.remaining_life: 78.5
      schedule.fatigue.interval: absent
      hole_crack.years: absent
      status: pass
  a life of 20 years is looked at within 10:
    structure: {built: 1846-07-15}
    loading: *steady
    detail: *plate
    expect: {fatigue.remaining_life: 20, schedule.fatigue.interval: 10}
  by radiography, if it is in a splice:
    structure: {built: 1846-07-15}
    loading: *steady
    detail: {<<: *plate, hidden: true}
    expect: {schedule.fatigue.method: radiography}
  a crack that was found fails unless its growth is assessed:
    loading: *steady
    detail: {<<: *plate, inspections: &found [{date: 2026-05-01, method: visual, beyond_head: 5}]}
    expect: {rule.crack-found-growth: fail}
  and in tested steel it then needs attention:
    materials: {tested: {base: early-mild-steel, toughness: 100 MPa√m}}
    loading: *steady
    detail: {<<: *plate, edge_distance: 50, inspections: *found, material: tested, dead_stress: 30}
    expect: {hole_crack.initial_size: 20, rule.crack-found-growth: pass, status: attention}
  a new part starts again, whatever was found in the old one:
    loading: *steady
    detail: {<<: *plate, edge_distance: 50, inspections: *found, installed: 2026-05-02}
    expect: {hole_crack.years: absent, status: pass}
  a range far above yield fails however rare:
    # 400 × 1.1 against 1.5 × 235 MPa
    loading: {type: spectrum, ranges: [400], cycles: [1], per: 1 year}
    detail: *plate
    expect: {rule.range-limit: fail}
  a crack that outruns monthly inspections fails:
    loading: &heavy {type: spectrum, ranges: [80], cycles: [1e6], per: 1 year}
    detail: {<<: *plate, edge_distance: 50}
    expect: {rule.hole-crack-life: fail}
  and to find a small one doesn't lift that:
    # The crack of 11 mm has over a month, but one of 28 mm has 2e6 × (14.48 / 80)³ / 1e6 years.
    loading: *heavy
    detail: {<<: *plate, edge_distance: 50, inspections: [{date: 2026-06-01, method: ultrasound, beyond_hole: 1}]}
    expect: {hole_crack.least_years: [0.01186, 1 %], rule.hole-crack-life: fail}
  at a corroded edge too:
    loading: *heavy
    detail: {kind: corroded-edge, material: early-mild-steel, width: 220}
    expect: {rule.edge-crack-life: fail}
