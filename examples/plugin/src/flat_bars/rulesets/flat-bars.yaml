format: 1
id: flat-bars
title: Made-up rules for notched flat bars
version: "1"
extends: papers
parameters:
  notch_load_factor: {value: 1.1, clause: "Made up for this example"}
  notch_least_depth: {value: 1 mm, clause: "Made up for this example"}
  notch_safety_factor: {value: 2, clause: "Made up for this example"}
analyses:
  notches:
    title: Threshold of growth at the notches
    model: dormant-notch
    for: detail.kind == 'notched-bar'
    with:
      geometry: double-edge-crack
      load_factor: "{{ parameters.notch_load_factor }}"
      least_depth: "{{ parameters.notch_least_depth }}"
  # The built-in model, with this plugin's geometry. Its rules and its schedule come from `papers`.
  edge_crack:
    for: detail.kind == 'corroded-edge' or (notches is defined and notches.threshold_ratio > 1)
    with:
      geometry: "{{ 'double-edge-crack' if detail.kind == 'notched-bar' else 'edge-crack' }}"
      initial_size: >-
        {{ max(parameters.edge_initial_size, detail.notch_depth | default(0)) }}
      final_size: >-
        {{ max(parameters.edge_initial_size, detail.notch_depth | default(0)) + parameters.crack_extension }}
rules:
  notches-dormant:
    title: Traffic grows no crack from the notches
    when: notches is defined
    require: notches.threshold_ratio <= 1
    otherwise: attention
    clause: Made up for this example
    message: "The largest ΔK is {{ notches.threshold_ratio | figures }} times the threshold of growth."
    action: Grind the notches smooth, and inspect for cracks until then.
schedule:
  notches:
    title: Measuring the notches
    policy: remeasure-notch
    for: notches is defined and notches.threshold_ratio <= 1
    with:
      safety_factor: "{{ parameters.notch_safety_factor }}"
      method: depth-gauge
report:
  template: report.html
tests:
  # By hand: α = 0.04, F = 1.1219, and ΔK = 1.1 × 1.1219 × 15 × √(2π) = 46.40, against 63.
  # At 3.7 mm F is 1.1219 too, so ΔK is 63 at (63 / (1.1 × 1.1219 × 15))² / π = 3.687 mm.
  shallow notches lie dormant:
    loading: {type: spectrum, ranges: [15], cycles: [1e5], per: 1 year}
    detail: &bar {kind: notched-bar, material: us-steel-1905, width: 100, notch_depth: 2, notch_growth: 0.1 mm/year}
    expect:
      notches.threshold_ratio: 0.7365
      notches.dormant_depth: 3.687
      schedule.notches.interval: 8.435 years
      edge_crack.years: absent
      status: pass
  under twice the stress they are inspected for cracks:
    loading: {type: spectrum, ranges: [30], cycles: [1e5], per: 1 year}
    detail: *bar
    expect:
      notches.threshold_ratio: 1.473
      rule.notches-dormant: attention
      schedule.notches.interval: absent
      schedule.cracks.method: visual
  a bar that is nearly cut through is outside the geometry:
    loading: {type: spectrum, ranges: [15], cycles: [1e5], per: 1 year}
    detail: {kind: notched-bar, material: us-steel-1905, width: 100, notch_depth: 48}
    expect: {status: not-assessed}
  one corroded edge has the life that `papers` gives it:
    loading: {type: spectrum, ranges: [25], cycles: [8.9e5], per: 1 year}
    detail: {kind: corroded-edge, material: early-mild-steel, width: 220}
    expect: {edge_crack.years: [1.742, 2 %], notches.depth: absent}
  by Forman's law a crack grows to its critical size, and is inspected in half that time:
    # Worked out apart, with Tada's F: σmax = 100 MPa and R = 0.6. The failure assessment diagram
    # is met at 17.08 mm, where Lr = 0.5803 and Kr = 0.9105. From 13 mm to there, scipy's quad
    # of ((1 − R) Kc − ΔK) / (C ΔK³) gives 37461 cycles.
    materials:
      tested: {base: us-steel-1905, modulus: 200 GPa, yield_plateau: false, toughness: 30 MPa√m}
    loading: {type: spectrum, ranges: [40], cycles: [1e5], per: 1 year}
    detail:
      kind: corroded-edge
      material: tested
      width: 200
      dead_stress: 60
      overrides: {edge_crack: {law: {type: forman, c: 2e-10, m: 3}}}
    expect:
      edge_crack.critical_size: 17.08
      edge_crack.cycles: 37461
      schedule.cracks.interval: 0.1873 years
