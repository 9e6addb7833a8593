format: 1
id: aashto-mbe
title: Highway bridges, after section 7 of AASHTO's Manual for Bridge Evaluation
version: "1"
extends: parts/fatigue-life.yaml
uses: [road]
units: us
parameters:
  life_level:
    value: minimum  # or evaluation-1, evaluation-2, mean
    clause: The owner's choice of level
  category_constants:
    value:
      {E′: 3.9e8 ksi^3, E: 11e8 ksi^3, D: 22e8 ksi^3, C: 44e8 ksi^3, C′: 44e8 ksi^3, B′: 61e8 ksi^3,
       B: 120e8 ksi^3, A: 250e8 ksi^3}
    clause: "AASHTO LRFD, 6.6.1.2"
    checked: false
    known: &civilpy From a public secondary source (the civilpy library)
  detail_categories:
    value: {E′: 2.6 ksi, E: 4.5 ksi, D: 7 ksi, C: 10 ksi, C′: 12 ksi, B′: 12 ksi, B: 16 ksi, A: 24 ksi}
    clause: "AASHTO LRFD, 6.6.1.2: each category's threshold"
    checked: false
    known: *civilpy
  threshold:
    value: 7 ksi
    clause: "AASHTO LRFD, 6.6.1.2, category D; on the safe side, it is kept for sound rivets too"
    checked: false
    known: *civilpy
  rivet_category:
    value: {sound: C, poor: D}
    clause: "MBE 7.2.1; a punched hole counts as poor"
    checked: false
    known: From memory
  resistance_factors:
    value:
      A: {minimum: 1.0, evaluation-1: 1.5, evaluation-2: 2.2, mean: 2.9}
      B: {minimum: 1.0, evaluation-1: 1.3, evaluation-2: 1.7, mean: 2.0}
      B′: {minimum: 1.0, evaluation-1: 1.3, evaluation-2: 1.6, mean: 1.9}
      C: {minimum: 1.0, evaluation-1: 1.3, evaluation-2: 1.7, mean: 2.1}
      C′: {minimum: 1.0, evaluation-1: 1.3, evaluation-2: 1.7, mean: 2.1}
      D: {minimum: 1.0, evaluation-1: 1.3, evaluation-2: 1.7, mean: 2.0}
      E: {minimum: 1.0, evaluation-1: 1.2, evaluation-2: 1.4, mean: 1.6}
      E′: {minimum: 1.0, evaluation-1: 1.3, evaluation-2: 1.6, mean: 1.9}
    clause: "MBE Table 7.2.5.1-1, R_R"
    checked: false
    known: &allstruct From a public secondary source (the All-Structural calculators)
  maximum_range_factor:
    value: 2.2
    clause: "MBE 7.2.3 and 7.2.4: on the effective range, with no R_s"
    checked: false
    known: *allstruct
  summation:
    value: yearly
    clause: "MBE 7.2.5.1"
    checked: false
    known: *civilpy
  dynamic_factor:
    value: 1.15
    clause: "AASHTO LRFD, 3.6.2: an impact of 15 %"
    checked: false
    known: *civilpy
  load_factors:
    value: {infinite: 1.75, finite: 0.80}
    clause: "AASHTO LRFD, Fatigue I and II; MBE 7.2.2 and 7.2.4"
    checked: false
    known: *civilpy
  multiple_presence:
    value: {base: 0.988, span: 6.87e-5, span_unit: 1 ft, adtt: 4.01e-6, adtt_unit: 1/day, lanes: 0.0107, least: 1}
    clause: >-
      MBE 7.2.2: R_p = 0.988 + 6.87e-5 L + 4.01e-6 ADTT + 0.0107 / lanes, and 1 for a floor beam. It is
      fitted for 2 to 4 lanes and spans of 30 to 220 ft (C7.2.2.1); one lane is on the safe side
    checked: false
    known: From public secondary sources (civilpy and All-Structural), and from memory for a floor beam
  stress_estimate:
    value:
      fatigue-truck: {simple: 1.00, refined: 0.95}
      weighed-trucks: {simple: 0.95, refined: 0.90}
      measured: {simple: 0.85, refined: 0.85}
      other: {simple: 1.00, refined: 1.00}
    clause: "MBE 7.2.2, R_s; it is 1 for the mean life"
    checked: false
    known: From memory
  measured_gate:
    value: 0.45
    clause: "MBE 7.2.2: measured ranges below this share of the threshold are dropped"
    checked: false
    known: From memory
  busiest_lane_share:
    value: 0.4
    clause: "AASHTO LRFD, 3.6.1.4.2: the least p, 0.80, of half the trucks"
    checked: false
    known: From a public secondary source (girder calculators that cite the table)
  index_horizon:
    value: 100 years
    clause: "MBE 7.2.6"
    checked: false
    known: From memory
  index_factors:
    value:
      paths: [2, 3, 4]
      load_path: [0.8, 0.9, 1.0]
      redundancy: {simple: 0.9, continuous: 1.0}
      importance: {main: 0.90, secondary: 0.95, rural: 1.00}
    clause: "MBE 7.2.6: G, R and I"
    checked: false
    known: From memory
  index_ratings:
    value: {excellent: 0.50, good: 0.35, moderate: 0.20, fair: 0.10, poor: 0}
    clause: "MBE 7.2.6"
    checked: false
    known: From memory
  routine_interval:
    value: 24 months
    clause: "23 CFR 650.311(a)"
  routine_reduced:
    value: {interval: 12 months, rating: 3}
    clause: "23 CFR 650.311(a): for a condition rating of 3 or less"
  nonredundant_interval:
    value: 24 months
    clause: "23 CFR 650.311(c)"
  nonredundant_reduced:
    value: {interval: 12 months, rating: 4}
    clause: "23 CFR 650.311(c): for a condition rating of 4 or less"
  nonredundant_critical_rating:
    value: 3
    clause: "23 CFR 650.313(q): a critical finding in a nonredundant steel tension member"
derived:
  rivet_category: parameters.rivet_category['poor' if detail.hole_making == 'punched' else detail.rivet_condition]
  category: >-
    derived.stated_category
    if derived.stated_category is not none
      and (not derived.riveted or parameters.detail_categories[derived.stated_category]
                                     < parameters.detail_categories[derived.rivet_category])
    else none
  weld: >-
    derived.category is not none
    and parameters.detail_categories[derived.category] < parameters.detail_categories[parameters.rivet_category.poor]
  threshold: parameters.threshold if derived.category is none else parameters.detail_categories[derived.category]
  stress_estimate: parameters.stress_estimate[detail.stress_source]['refined' if detail.refined_analysis else 'simple']
  # Stresses that the user supplies are those of the real traffic, side by side or not.
  multiple_presence: >-
    1 if detail.stress_source == 'measured'
      or (detail.stress_source == 'other' and (loading.annual_passages is not defined or detail.span is not defined))
      or detail.member_type == 'floor-beam'
    else max(parameters.multiple_presence.least, parameters.multiple_presence.base
      + parameters.multiple_presence.span * detail.span / parameters.multiple_presence.span_unit
      + parameters.multiple_presence.adtt * detail.adtt / parameters.multiple_presence.adtt_unit
      + parameters.multiple_presence.lanes / detail.lanes)
loadings:
  traffic:
    dynamic_factor:
      {type: constant, value: "{{ parameters.dynamic_factor }}", source: "AASHTO LRFD, 3.6.2"}
assume:
  lanes: {value: 1, clause: On the safe side}
  load_paths: {value: 1, clause: On the safe side}
  continuous: {value: false, clause: On the safe side}
  route: {value: main, clause: On the safe side}
  member_type: {value: girder, clause: "On the safe side: it runs along the bridge"}
  refined_analysis: {value: false, clause: On the safe side}
  stress_source:
    value: >-
      {{ 'measured' if loading.type == 'record'
         else 'fatigue-truck' if loading.only_vehicle | default('') == 'aashto/fatigue-truck'
         else 'weighed-trucks' if loading.weighed | default(false)
         else 'other' }}
    clause: From the loading
  span:
    value: "{{ loading.span | default(loading.line_length | default(none)) }}"
    clause: From the loading's influence line
  adtt_sl:
    value: "{{ loading.annual_passages | default(none) }}"
    clause: From the loading
  adtt:
    value: "{{ detail.adtt_sl / parameters.busiest_lane_share }}"
    clause: "On the safe side: as many trucks each way, and the least share in the busiest lane"
analyses:
  fatigue:
    title: Infinite and finite fatigue life
    clause: MBE 7.2, category {{ derived.category or derived.rivet_category }}
    with:
      branches:
        - slope: 3
          constant: "{{ parameters.category_constants[derived.category or derived.rivet_category] }}"
      gamma_mf: 1
      gamma_ff: "{{ parameters.load_factors.finite if detail.stress_source == 'fatigue-truck' else 1 }}"
      range_factors:
        Multiple presence: "{{ derived.multiple_presence }}"
        Stress estimate: "{{ derived.stress_estimate }}"
      gate: "{{ parameters.measured_gate * derived.threshold if detail.stress_source == 'measured' else none }}"
      limit_range: "{{ derived.threshold }}"
      # The maximum range has no R_s, so that is divided out. For real traffic it is never less
      # than the largest range, and ranges too small to end an infinite life can't dilute it.
      peak: >-
        {{ {'of_largest': parameters.load_factors.infinite / derived.stress_estimate}
           if detail.stress_source == 'fatigue-truck' else {
             'of_largest': 1 / derived.stress_estimate,
             'of_effective': parameters.maximum_range_factor / derived.stress_estimate,
             'gate': derived.threshold / parameters.maximum_range_factor / derived.multiple_presence} }}
      tension_screen: "{{ parameters.maximum_range_factor / derived.stress_estimate }}"
      levels: "{{ parameters.resistance_factors[derived.category or derived.rivet_category] }}"
      level: "{{ parameters.life_level }}"
      factors_left_out: {mean: [Stress estimate]}
      summation: "{{ parameters.summation }}"
      opening_share: >-
        {{ detail.adtt_sl_at_opening / detail.adtt_sl if detail.adtt_sl_at_opening is defined else none }}
      growth_limit: "{{ detail.adtt_sl_limit / detail.adtt_sl if detail.adtt_sl_limit is defined else none }}"
  serviceability:
    title: Fatigue serviceability index
    covers: fatigue life
    model: life-index
    superseded: {when: detail.crack_detected, message: "Crack present: the S-N assessment no longer applies."}
    for: fatigue is defined
    supplementary: true
    with:
      analysis: fatigue
      horizon: "{{ parameters.index_horizon }}"
      factors:
        Load path factor: >-
          {{ interpolate(detail.load_paths, parameters.index_factors.paths, parameters.index_factors.load_path) }}
        Redundancy factor: >-
          {{ parameters.index_factors.redundancy['continuous' if detail.continuous else 'simple'] }}
        Importance factor: "{{ parameters.index_factors.importance[detail.route] }}"
      ratings: "{{ parameters.index_ratings }}"
      lowest_rating: critical
rules:
  fatigue-life:
    clause: "MBE 7.2.4 and 7.2.5; the warning ahead of time is the software's default"
  truck-count:
    title: The loading has all the trucks of the busiest lane
    when: fatigue is defined and loading.annual_passages is defined
    require: loading.annual_passages >= 0.99 * detail.adtt_sl
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The life is for the loading's {{ (loading.annual_passages / 365) | figures }} trucks a day, but
      adtt_sl is {{ (detail.adtt_sl / 365) | figures }}.
    action: Give the loading all the trucks. The cycles are counted from it, not from adtt_sl.
  serviceability:
    title: The serviceability index asks for no more than regular inspection
    when: serviceability is defined and not detail.crack_detected
    require: serviceability.index >= parameters.index_ratings.moderate
    otherwise: attention
    clause: "MBE 7.2.6"
    message: >-
      The serviceability index is below {{ parameters.index_ratings.moderate }}, and rates as
      {{ serviceability.rating }}.
    action: >-
      {% if serviceability.rating == 'fair' %}Inspect it more often than the federal intervals ask.
      {% elif serviceability.rating == 'poor' %}Assess it often.
      {% else %}Retrofit it, replace it or assess it again.{% endif %}
  hands-on-inspection:
    title: The hands-on inspection is up to date
    supplementary: true
    when: schedule.nonredundant.due is defined
    require: not schedule.nonredundant.overdue
    otherwise: attention
    clause: "23 CFR 650.311(c)"
    message: >-
      A nonredundant member needs a hands-on inspection, and
      {% if schedule.nonredundant.last_inspection is defined %}that fell due on
      {{ schedule.nonredundant.due }}.{% else %}none is on record.{% endif %}
    action: Inspect it from within arm's reach now, and record that with the method hands-on.
  condition-critical:
    clause: "23 CFR 650.313(q)"
    action: >-
      Repair or replace the member. Treat this as a critical finding: on the National Highway System,
      FHWA may have to be told within 24 hours.
  condition-poor:
    action: >-
      Measure the deterioration, rate the bridge again within 3 months, and plan the repair.
      {% if not detail.redundant and detail.condition_rating <= parameters.nonredundant_critical_rating %}In
      a nonredundant member this is a critical finding (23 CFR 650.313(q)): on the National Highway
      System, tell FHWA within 24 hours.{% endif %}
schedule:
  routine:
    title: Routine inspection
    policy: fixed
    clause: "23 CFR 650.311"
    with:
      interval: >-
        {{ min(parameters.routine_reduced.interval, parameters.routine_interval)
           if detail.condition_rating is defined
             and detail.condition_rating <= parameters.routine_reduced.rating
           else parameters.routine_interval }}
      method: visual
      reason: The federal interval for routine inspection.
  nonredundant:
    title: Hands-on inspection of a nonredundant steel tension member
    policy: fixed
    for: not detail.redundant
    clause: "23 CFR 650.311(c)"
    with:
      interval: >-
        {{ parameters.nonredundant_reduced.interval
           if detail.condition_rating is defined
             and detail.condition_rating <= parameters.nonredundant_reduced.rating
           else parameters.nonredundant_interval }}
      method: hands-on
      reason: The federal interval for a member whose failure could bring the span down.
      look_for: From within arm's reach, cracks at rivets and edges, loose rivets, and rust.
tests:
  the two-girder bridge of NSBA's guide B010-20:
    # Its 3.686369 ksi holds the 0.80. It has 28.5175 years at an age of 62, and 28.5128 at 62.01.
    structure: {built: 1958-01-16, assessed: 2020-01-01}
    loadings:
      trucks: {type: spectrum, ranges: [4.607961 ksi], cycles: [1606], per: 1 day, basis: net}
    loading: {type: periods, periods: [{loading: trucks}], growth: 1 %}
    detail:
      {kind: rivet-hole, material: early-mild-steel, width: 14, hole_diameter: 1, stress_source: fatigue-truck,
       span: 111.24 ft, lanes: 2, adtt: 1606/day, adtt_sl: 1606/day, adtt_sl_at_opening: 600/day,
       adtt_sl_limit: 5100/day}
    expect:
      fatigue.effective_range: [3.713767 ksi, 0.001 %]
      fatigue.remaining_life: [28.5175, 0.001 %]
      # 28.5175 / 100 × 0.8 × 0.9 × 0.9
      serviceability.index: 0.18479
      serviceability.rating: fair
      rule.serviceability: attention
  a light truck stress has infinite life:
    # 1264 kip·ft × 0.25 × 1.15 / 1500 in³ × 14 / 13 = 3.1308 ksi; R_p = 1.0156; × 1.75 = 5.564 ksi.
    loading: &truck
      type: traffic
      influence: {type: simple-span, span: 100 ft, at: 50 ft, section_modulus: 1500 in^3}
      distribution: 0.25
      vehicles: [{name: aashto/fatigue-truck, repeats: 1000/day}]
    detail: &plate
      {kind: rivet-hole, material: early-mild-steel, width: 14, hole_diameter: 1,
       inspections: [{date: 2026-05-01, method: hands-on}]}
    expect:
      fatigue.peak_range: 5.564 ksi
      fatigue.remaining_life: unbounded
      serviceability.index: 0.648
      schedule.routine.interval: 2
      schedule.nonredundant.interval: 2
      status: pass
  sound rivets in drilled holes are category C:
    # 365000 × (0.8 × 1.0156 × 6.2617)³ / 44e8
    loading: {<<: *truck, distribution: 0.5}
    detail: {<<: *plate, rivet_condition: sound, hole_making: drilled}
    expect: {fatigue.annual_damage: 0.010923}
  left out, they are category D:
    loading: {<<: *truck, distribution: 0.5}
    detail: {<<: *plate, rivet_condition: sound}
    expect: {fatigue.annual_damage: 0.021847, serviceability.rating: critical}
  measured ranges below 45 % of the threshold are dropped:
    # 0.85 × ((9 × 4³ + 8³) / 10)^(1/3) = 4.0579 ksi
    loading: {type: spectrum, ranges: [3, 4, 8], cycles: [1e6, 9e4, 1e4], per: 1 year, basis: net}
    detail: {<<: *plate, stress_source: measured}
    expect: {fatigue.effective_range: 4.0579 ksi, fatigue.annual_damage: 0.0030371}
  a history with no span is taken as the real traffic's:
    # 36500 × 8³ / 22e8
    loading: {type: history, values: [0, 8, 0], repeats: 100/day, basis: net}
    detail: *plate
    expect: {fatigue.range_factor: 1, fatigue.annual_damage: 0.0084945}
  one measured range above the threshold ends infinite life:
    loading: {type: spectrum, ranges: [3.2, 7.1], cycles: [1e6, 10], per: 1 year, basis: net}
    detail: {<<: *plate, stress_source: measured}
    expect: {fatigue.peak_range: 7.1 ksi, fatigue.annual_damage: 0.009148}
  the maximum range has no factor on the stress estimate:
    # 1.75 × 1.0156 × 3.1308 ksi, as without a refined analysis
    loading: *truck
    detail: {<<: *plate, refined_analysis: true}
    expect: {fatigue.peak_range: 5.564 ksi}
  nor has that of weighed trucks:
    # R_p = 1.010044, so 0.95 × 2.40004 and 2.2 × 2.40004 ksi.
    loading: {type: spectrum, ranges: [2.376174], cycles: [1e5], per: 1 year, basis: net}
    detail:
      {<<: *plate, stress_source: weighed-trucks, span: 140 ft, lanes: 2, adtt: 1764.71/day, detail_category: E}
    expect:
      fatigue.effective_range: [2.28003 ksi, 0.001 %]
      fatigue.peak_range: [5.28008 ksi, 0.001 %]
      fatigue.fatigue_limit: 4.5 ksi
  a detail that the dead load keeps in compression has no fatigue damage:
    # 2.2 × 8 = 17.6 ksi of tension, against 17 × 14 / 13 = 18.3 ksi
    loading: &eight {type: spectrum, ranges: [8], cycles: [1e4], per: 1 year, basis: net}
    detail: {<<: *plate, dead_stress: -17}
    expect: {fatigue.remaining_life: unbounded}
  with less compression it has:
    # 1e4 × 8³ / 22e8
    loading: *eight
    detail: {<<: *plate, dead_stress: -16}
    expect: {fatigue.annual_damage: 0.0023273}
  a tack weld is category E′:
    # 1e4 × 8³ / 3.9e8
    loading: *eight
    detail: {kind: tack-weld, material: early-mild-steel, width: 14, hole_diameter: 1, detail_category: E'}
    expect: {fatigue.annual_damage: 0.013128, fatigue.fatigue_limit: 2.6 ksi, rule.crack-growth-step: fail}
  a rivet hole takes no better category than its own:
    loading: *eight
    detail: {<<: *plate, detail_category: B}
    expect: {fatigue.annual_damage: 0.0023273}
  the mean life has no factor on the stress estimate:
    loading: {type: spectrum, ranges: [8], cycles: [1e4], per: 1 year, basis: net}
    detail: {<<: *plate, stress_source: measured, overrides: {fatigue: {level: mean}}}
    # 2.0 × 22e8 / (1e4 × 8³), less the year that the manual adds to the age
    expect: {fatigue.range_factor: 1, fatigue.total_life: 858.375}
  the trucks are counted in the loading:
    loading: *truck
    detail: {<<: *plate, adtt_sl: 2000/day}
    expect: {rule.truck-count: attention}
  a member in poor condition is inspected every year:
    loading: *truck
    detail: {<<: *plate, condition_rating: 4}
    expect: {inspection.interval: 1}
  and so is any in serious condition:
    loading: *truck
    detail: {<<: *plate, condition_rating: 3, redundant: true}
    expect: {schedule.routine.interval: 1, status: attention}
  a visual inspection is no hands-on one:
    loading: *truck
    detail: {<<: *plate, inspections: [{date: 2026-05-01, method: visual}]}
    expect: {schedule.nonredundant.due: 2026-06-01, rule.hands-on-inspection: attention}
  a redundant member needs no hands-on inspection:
    loading: *truck
    detail: {<<: *plate, redundant: true, load_paths: 5, continuous: true, route: rural}
    expect: {schedule.nonredundant.interval: absent, serviceability.index: 1}
