format: 1
id: eurocode-rail-risk
title: Railway bridges, after the Eurocodes, with inspections planned by risk
version: "1"
extends: eurocode-rail
parameters:
  target:
    value: {redundant: 1e-3, other: 1e-4}
    clause: >-
      Software default, for the engineer to confirm. It holds for each interval: ten intervals add
      up to β = 2.3 and 3.1, the range of ISO 13822 for fatigue over the remaining life
    checked: false
    known: From memory
  failing_target_ratio:
    value: 10  # A probability of failure within a year above this many times the target fails.
    clause: Software default, for the engineer to confirm
  repeat_window:
    value: 30 days  # Inspections by one method that are no further apart count as one.
    clause: Software default, for the engineer to confirm
  initial_length:
    value: {distribution: lognormal, median: 0.5 mm, sigma_ln: 0.4}
    clause: "Software default, for the engineer to confirm: a flaw at a punched hole"
    checked: false
    known: An estimate, not fitted to tests
  paris_scatter:
    value: 0.35
    clause: >-
      Software default, for the engineer to confirm: it puts Van Maarschalkerwaart's bounds of C,
      which are 4 times apart, two standard deviations either side of the median
  stress_scatter:
    value: {distribution: lognormal, median: 1, sigma_ln: 0.12}
    clause: "Software default, for the engineer to confirm: the error in a stress range"
    checked: false
    known: An estimate, not fitted to tests
  sizing_error:
    value: 1 mm
    clause: Software default, for the engineer to confirm
    checked: false
    known: An estimate, not fitted to tests
  visual_detection:
    value: {x0: 15.78 mm, b: 1.079}
    clause: "DNV-RP-C210: close visual inspection of welds, with easy access"
    checked: false
    known: From memory
  magnetic_particle_detection:
    value: {x0: 1.16 mm, b: 0.90}
    clause: "DNV-RP-C210, Table 11-1: welds in poor conditions; its depth is taken as our length"
    checked: false
    known: From a public secondary source (one open implementation)
  ultrasound_detection:
    value: {x0: 0.41 mm, b: 0.642}
    clause: "DNV-RP-C210, for welds; its depth is taken as our length"
    checked: false
    known: From memory
  radiography_detection:
    value: {x0: 2 mm, b: 2}
    clause: Software default, for the engineer to confirm
    checked: false
    known: An estimate, not fitted to tests
  planning_horizon:
    value: 30 years
    clause: Software default, for the engineer to confirm
  shortest_planned_interval:
    value: 1 year
    clause: >-
      Software default, for the engineer to confirm: it keeps the probability of failure in a year
      near the target
analyses:
  risk:
    title: Probability that a crack at the rivet hole reaches its limiting size
    covers: fatigue crack growth
    model: crack-reliability
    for: hole_crack is defined
    with:
      geometry: hole-cracks
      start: worst
      initial_length: "{{ parameters.initial_length }}"
      final_size: "{{ min(hole_crack.final_size, hole_crack.collapse_size | default(hole_crack.final_size)) }}"
      paris_c:
        distribution: lognormal
        median: "{{ material.paris.c / exp(2 * parameters.paris_scatter) }}"
        sigma_ln: "{{ parameters.paris_scatter }}"
        m: "{{ material.paris.m }}"
        units: "{{ material.paris.units }}"
      stress_scatter: "{{ parameters.stress_scatter }}"
      sizing_error: "{{ parameters.sizing_error }}"
      repeat_window: "{{ parameters.repeat_window }}"
      detection:
        visual: "{{ parameters.visual_detection }}"
        magnetic-particle: "{{ parameters.magnetic_particle_detection }}"
        ultrasound: "{{ parameters.ultrasound_detection }}"
        radiography: "{{ parameters.radiography_detection }}"
      target: "{{ parameters.target['redundant' if detail.redundant else 'other'] }}"
rules:
  risk-target:
    title: The probability of failure within a year is under the target
    when: risk is defined
    require: risk.failure_probability <= risk.target
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The probability of failure within a year is {{ risk.failure_probability | figures }}, and the target
      is {{ risk.target | figures }}.
    action: Inspect it by the date in the plan, and assess it again.
  risk-limit:
    title: The probability of failure within a year is not far above the target
    when: risk is defined
    require: risk.failure_probability <= parameters.failing_target_ratio * risk.target
    otherwise: fail
    clause: Software default, for the engineer to confirm
    message: >-
      The probability of failure within a year is {{ risk.failure_probability | figures }}, more than
      {{ parameters.failing_target_ratio | figures }} times the target of {{ risk.target | figures }}.
    action: Inspect it and assess it again, or strengthen or replace it.
  risk-controllable:
    title: Inspection can keep the probability of failure under the target
    when: risk is defined
    require: risk.best_years | default(risk.years) >= parameters.shortest_crack_life
    otherwise: fail
    clause: Software default, for the engineer to confirm
    message: >-
      {% if risk.best_years is defined %}Even if the best method detects no crack today, the{% else %}The{% endif %}
      probability of failure reaches the target in
      {{ 'less than 2' if 365 * risk.best_years | default(risk.years) < 2
         else (365 * risk.best_years | default(risk.years)) | down(2) }} days.
    action: Restrict the traffic. Inspect it by more than one method, or strengthen or replace it.
  crack-inspection-unplanned:
    when: (hole_crack is defined or edge_crack is defined) and schedule.cracks is undefined and schedule.risk is undefined
  crack-inspection-unplanned-lapsed:
    when: >-
      fatigue is defined and fatigue.remaining_life == 0 and (hole_crack is defined or edge_crack is defined)
      and schedule.cracks.growth_life is undefined and schedule.risk is undefined
  risk-inspection:
    title: The inspection that the plan by risk rests on is up to date
    supplementary: true
    when: schedule.risk.due is defined and schedule.risk.interval > 0
    require: not schedule.risk.overdue
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The verdict rests on an inspection for cracks ({{ schedule.risk.method }}), and that fell due on
      {{ schedule.risk.due }}.
    action: &inspect Inspect it for cracks now, and assess it again.
  # A good method finds smaller cracks than the paper's, so the plan's own date may be the later.
  risk-inspection-lapsed:
    title: With its fatigue life exhausted, it was inspected within a crack's growth life
    when: schedule.risk is defined and schedule.cracks is undefined and fatigue.remaining_life | default(1) == 0
    require: >-
      schedule.risk.last_inspection is defined
      and (not schedule.risk.overdue or schedule.risk.years_since_inspection <= hole_crack.least_years)
    otherwise: fail
    clause: Software default, for the engineer to confirm
    message: >-
      The fatigue life is exhausted, and a missed crack could reach its limiting size in
      {{ hole_crack.least_years | down }} years. But
      {% if schedule.risk.last_inspection is defined %}the last inspection for cracks was on
      {{ schedule.risk.last_inspection }}.{% else %}no inspection that could detect it is on record.{% endif %}
    action: *inspect
schedule:
  risk:
    title: Inspection for cracks, by risk
    policy: risk
    for: risk is defined
    clause: Software default, for the engineer to confirm
    with:
      horizon: "{{ parameters.planning_horizon }}"
      shortest_interval: "{{ parameters.shortest_planned_interval }}"
  # A detected crack keeps its interval from the upper bound of C as well. So does one that the
  # critical size limits.
  cracks:
    for: >-
      edge_crack is defined
      or (hole_crack is defined and (risk is not defined or hole_crack.found_size is defined
          or hole_crack.critical_size | default(hole_crack.collapse_size | default(1e9)) <= hole_crack.final_size))
  special_inspection:
    for: >-
      (status == 'fail' or (status == 'not-assessed' and detail.crack_detected))
      and not (schedule.cracks.due is defined and schedule.cracks.due <= structure.assessed)
      and not (schedule.risk.due is defined and schedule.risk.due <= structure.assessed)
tests:
  a detail with fatigue life left needs no plan by risk:
    loading: {type: spectrum, ranges: [25], cycles: [6e4], per: 1 year}
    detail: &plate
      {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 50, hole_diameter: 20}
    expect: {rule.risk-target: absent, status: pass}
  a new part, against Monte Carlo:
    # Of 10 million lives drawn with these distributions, 1 in 10,000 is shorter.
    loading: {type: spectrum, ranges: [60], cycles: [1.1e5], per: 1 year}
    detail: {<<: *plate, installed: 2026-06-01}
    expect:
      risk.years: [1.19, 2 %]
      risk.target_index: 3.719
      schedule.risk.interval: [1.19, 2 %]
      schedule.cracks.interval: absent
      rule.risk-target: pass
  a used detail that was never inspected is above the target:
    loading: &used {type: spectrum, ranges: [45], cycles: [4e4], per: 1 year}
    detail: {<<: *plate, redundant: true}
    expect: {risk.target_index: 3.090, rule.risk-target: attention, rule.risk-controllable: pass}
  and fails if it is not redundant, at more than ten times its target:
    loading: *used
    detail: *plate
    expect: {rule.risk-limit: fail, status: fail}
  two clean radiographs bring it under:
    loading: *used
    detail:
      <<: *plate
      redundant: true
      inspections: [{date: 2022-05-01, method: radiography}, {date: 2026-05-01, method: radiography}]
    expect: {rule.risk-target: pass, rule.risk-limit: pass}
  a crack that grows too fast for any inspection fails:
    loading: {type: spectrum, ranges: [40], cycles: [5e5], per: 1 year}
    detail: *plate
    expect: {rule.risk-controllable: fail}
  a crack that was found keeps its interval from the upper bound of C:
    loading: *used
    detail: {<<: *plate, inspections: [{date: 2026-05-01, method: visual, beyond_head: 9}]}
    expect:
      risk.found_size: 24
      # 2e6 × (14.48 / 45)³ / 4e4, from finite elements of this plate
      schedule.cracks.interval: [1.666, 3 %]
      rule.crack-found: attention
