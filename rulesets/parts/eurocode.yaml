# EN 1993-1-9 for riveted details, in the steps of the JRC's report EUR 23252.
format: 1
id: eurocode
title: The base of the Eurocode rulesets
version: "1"
extends: fatigue-life.yaml
parameters:
  # The owner's choices.
  assessment_method:
    value: safe-life  # or damage-tolerant, where cracks are looked for
    clause: The owner's choice of method
  catalogue:
    value: one-category  # or taras-greiner
    clause: The owner's choice of catalogue
  lambda_screen:
    value: false  # whether the λ check runs as a first screen
    clause: The owner's choice
  routine_interval:
    value: 6 years
    clause: "Software default: the Eurocodes set no interval"

  category:
    value: 71 MPa
    clause: "JRC EUR 23252: a lower bound for riveted details, on the net section at 2e6 cycles"
    checked: false
    known: From a public secondary source (a paper's abstract, which finds that it can be very conservative)
  detail_categories:
    value:
      {36: 36 MPa, 40: 40 MPa, 45: 45 MPa, 50: 50 MPa, 56: 56 MPa, 63: 63 MPa, 71: 71 MPa, 80: 80 MPa,
       90: 90 MPa, 100: 100 MPa, 112: 112 MPa, 125: 125 MPa, 140: 140 MPa, 160: 160 MPa}
    clause: "EN 1993-1-9:2005, Fig. 7.1"
    checked: false
    known: From a public secondary source (the openrainflow library)
  curve:
    value: [{slope: 3, end_cycles: 5e6}, {slope: 5, end_cycles: 1e8}]
    clause: "EN 1993-1-9:2005, 7.1 and Fig. 7.1"
    checked: false
    known: From a public secondary source (the Blueprints and fatpack libraries)
  limit_cycles:
    value: 5e6
    clause: "EN 1993-1-9:2005, 7.1: no damage if every range is below the constant-amplitude limit"
    checked: false
    known: From memory
  gamma_mf:
    value:
      safe-life: {low: 1.15, high: 1.35}
      damage-tolerant: {low: 1.00, high: 1.15}
    clause: "EN 1993-1-9:2005, Table 3.1; the consequence is high unless the detail is redundant"
    checked: false
    known: From a public secondary source (two open implementations)
  gamma_ff:
    value: 1.0
    clause: "EN 1993-2:2006, 9.3"
    checked: false
    known: From a public secondary source (the eurocodedesign library)
  failure_damage:
    value: 1.0
    clause: "EN 1993-1-9:2005, Annex A"
    checked: false
    known: From a public secondary source (the Blueprints library)
  compression_share:
    value: 0.6
    clause: "EN 1993-1-9:2005, 7.2.1"
    checked: false
    known: From memory

  connection_categories:
    value:
      splice-middle-plate: 90 MPa
      splice-cover-plate: 80 MPa
      flange-angle: 85 MPa
      flange-cover-plate: 85 MPa
      lattice: 85 MPa
      single-shear-gusset: 71 MPa
      bracing-to-flange: 71 MPa
      cover-plate-end: 71 MPa
      other: 71 MPa
    clause: "Taras and Greiner (2010); `other` if the rivets are poor, slip or bear too hard"
    checked: false
    known: From memory
  bearing_ratio_limit:
    value: 2
    clause: "Taras and Greiner (2010), for splices"
    checked: false
    known: From memory
  connection_curve:
    value: [{slope: 5, end_cycles: 1e8}]
    clause: "Taras and Greiner (2010) for the slope; the cut-off is that of EN 1993-1-9"
    checked: false
    known: From memory
  mean_stress_factors:
    value:
      early: {compression: 0.70, tension: 0.75}
      later: {compression: 0.40, tension: 0.60}
    clause: "Taras and Greiner (2010): k of f = (1 − R) / (1 − k R)"
    checked: false
    known: From memory
  later_steel_from:
    value: 1900
    clause: "Taras and Greiner (2010): wrought iron, and steel before this year, are early"
    checked: false
    known: From memory

  lambda_slope:
    value: 5
    clause: "EN 1993-2:2006, 9.5"
    checked: false
    known: From a public secondary source (the eurocodedesign library) for roads, and from memory for railways
  lambda_life:
    value: 100 years
    clause: "EN 1993-2:2006, 9.5, λ3"
    checked: false
    known: From a public secondary source (the eurocodedesign library) for roads, and from memory for railways
derived:
  category: >-
    derived.stated_category
    if derived.stated_category is not none
      and (not derived.riveted or parameters.detail_categories[derived.stated_category] < parameters.category)
    else none
  # Looking the catalogue up makes a misspelt one an error.
  by_connection: >-
    {'one-category': false, 'taras-greiner': true}[parameters.catalogue] and derived.category is none
assume:
  connection: {value: other, clause: On the safe side}
  rivets_slip: {value: true, clause: On the safe side}
analyses:
  screen:
    title: First screen, by damage equivalence (JRC phase I)
    covers: fatigue life
    model: damage-equivalence
    supplementary: true
    superseded: {when: detail.crack_detected, message: "Crack present: the S-N assessment no longer applies."}
    for: false  # Railways and roads each say where it holds, and give its factors.
    with:
      reference_range: "{{ loading.reference_range }}"
      category: >-
        {{ parameters.category if derived.category is none else parameters.detail_categories[derived.category] }}
      gamma_mf: &gamma_mf >-
        {{ parameters.gamma_mf[parameters.assessment_method]['low' if detail.redundant else 'high'] }}
      gamma_ff: "{{ parameters.gamma_ff }}"
      slope: "{{ parameters.lambda_slope }}"
      further_life: "{{ parameters.warning_life }}"
      reference_life: "{{ parameters.lambda_life }}"
  fatigue:
    title: Fatigue life, by the S-N curve (JRC phase II)
    clause: EN 1993-1-9:2005
    with:
      category: >-
        {{ parameters.detail_categories[derived.category] if derived.category is not none
           else parameters.category if not derived.by_connection
           else parameters.connection_categories[
             detail.connection
             if detail.rivet_condition == 'sound' and not detail.rivets_slip
               and (not detail.connection.startswith('splice')
                    or detail.bearing_ratio < parameters.bearing_ratio_limit)
             else 'other'] }}
      branches: "{{ parameters.connection_curve if derived.by_connection else parameters.curve }}"
      limit_cycles: "{{ none if derived.by_connection else parameters.limit_cycles }}"
      gamma_mf: *gamma_mf
      gamma_ff: "{{ parameters.gamma_ff }}"
      failure_damage: "{{ parameters.failure_damage }}"
      # Where the metal is unknown, each share is that of the metal for which it is worse.
      # A stated category may be a weld's, where compression earns no credit.
      compression_share: >-
        {{ 1 if derived.stated_category is not none
           else parameters.compression_share if not derived.by_connection
           else parameters.mean_stress_factors[
             'later' if material.family is defined and material.family == 'mild-steel'
               and structure.built >= parameters.later_steel_from
             else 'early'].compression }}
      minimum_share: >-
        {{ none if not derived.by_connection
           else parameters.mean_stress_factors[
             'early' if (material.family is defined and material.family == 'wrought-iron')
               or (detail.installed | default(structure.built)) < parameters.later_steel_from
             else 'later'].tension }}
  hole_crack:
    title: Growth of a crack at the rivet hole (JRC phase III)
rules:
  lambda-screen:
    title: The first screen clears the detail
    when: >-
      parameters.lambda_screen and fatigue is defined and loading.type == 'traffic'
      and loading.growth is undefined and loading.unstressed is undefined and not detail.crack_detected
    require: screen is defined and screen.safety_level >= 1
    otherwise: attention
    clause: "JRC EUR 23252, phase I"
    action: Go by the damage sum of phase II, and examine the lowest safety levels first.
  fatigue-life:
    clause: "EN 1993-1-9:2005, Annex A; the warning ahead of time is the software's default"
  crack-growth-step:
    clause: "JRC EUR 23252, phases III and IV"
  # An override, or an owner's own category, must not take the place of a weaker one that is stated.
  detail-category:
    require: >-
      derived.stated_category is not none
      and fatigue.category | default(0) <= parameters.detail_categories[derived.stated_category]
  steel-only: null  # The JRC's category is a lower bound for wrought iron too.
  range-limit:
    clause: "EN 1993-1-9:2005, 8(1)"
schedule:
  routine:
    title: Routine inspection
    policy: fixed
    with:
      interval: "{{ parameters.routine_interval }}"
      method: visual
      reason: Every detail gets a general inspection. The Eurocodes set no interval for it.
tests:
  a steady spectrum, by hand:
    # 25, 40 and 60 MPa × 1.1 × 1.35 last 2.777e7, 3.415e6 and 1.012e6 cycles; 12 MPa is cut off.
    loading: &today {type: spectrum, ranges: [12, 25, 40, 60], cycles: [5e5, 6e4, 5000, 500], per: 1 year}
    detail: &plate {kind: rivet-hole, material: early-mild-steel, width: 220, hole_diameter: 20}
    expect:
      fatigue.category: 71
      fatigue.gamma_mf: 1.35
      fatigue.annual_damage: 0.004118
      fatigue.remaining_life: [121.3, 0.2 %]
      status: pass
      inspection.interval: 6
  a redundant detail has a low consequence:
    loading: *today
    detail: {<<: *plate, redundant: true}
    expect: {fatigue.gamma_mf: 1.15}
  compression counts at 60 %:
    # (40 + 0.6 × 50) × 1.1 × 1.35 = 103.95 MPa
    loading: &reversing {type: history, values: [0, 30, -60, 0], repeats: 20/day}
    detail: {<<: *plate, dead_stress: 10, installed: 2000}
    expect: {fatigue.annual_damage: 0.011455}
  but only with a stated dead stress:
    loading: *reversing
    detail: {<<: *plate, installed: 2000}
    expect: {fatigue.annual_damage: 0.024346}
  ranges below the fatigue limit do no damage:
    # 35 × 1.1 × 1.35 = 51.98 MPa, and the limit is 52.31.
    loading: {type: spectrum, ranges: [35], cycles: [1e6], per: 1 year}
    detail: *plate
    expect: {fatigue.remaining_life: unbounded, rule.fatigue-life: pass, rule.fatigue-margin: attention}
  a detail with no life left goes on to crack growth:
    loading: &busy {type: spectrum, ranges: [40], cycles: [5e4], per: 1 year}
    detail: {<<: *plate, edge_distance: 50, head_diameter: 30, inspections: [{date: 2026-05-01, method: visual}]}
    expect:
      fatigue.remaining_life: 0
      rule.fatigue-life: attention
      rule.crack-growth-step: pass
      # 2e6 × (14.48 / 40)³ / 5e4, from finite elements of this plate
      inspection.interval: [1.897, 3 %]
      status: attention
  without the facts for crack growth it fails:
    loading: *busy
    detail: *plate
    expect: {rule.crack-growth-step: fail, inspection.interval: 0}
  a crack that was found counts whatever the fatigue life:
    loading: *today
    detail: {<<: *plate, edge_distance: 50, inspections: [{date: 2026-05-01, method: visual, beyond_head: 20}]}
    expect: {rule.fatigue-life: absent, status: fail}
