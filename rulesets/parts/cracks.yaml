format: 1
id: cracks
title: Inspection intervals from crack growth
version: "1"
extends: every-detail.yaml
parameters:
  visible_length:
    value: 10 mm
    clause: "Van Maarschalkerwaart, §4: seen beyond the head with a magnifying glass and good light"
  initial_beyond_head:
    value: 13 mm
    clause: "Van Maarschalkerwaart, §4 and §6.1"
  crack_extension:
    value: 5 mm
    clause: "Van Maarschalkerwaart, §4 and §6.1"
  repair_size:
    value: 35 mm
    clause: "Van Maarschalkerwaart, §4"
  largest_critical_size:
    value: 40 mm
    clause: "Van Maarschalkerwaart, §4: cracks become critical at 35 to 40 mm"
  shortest_crack_life:
    value: 1 month
    clause: "Software default: a detail can't be kept safe by inspections that are closer together"
  edge_initial_size:
    value: 13 mm
    clause: "Software default: the paper gives none for an edge, so its length beyond a head is used"
  head_ratio:
    value: 1.5
    clause: "Software default, from the paper's 30 mm head on a 20 mm hole"
  presumed_toughness:
    value: 50 MPa√m
    clause: "Software default: where a missed crack needs more than this, the steel is to be tested"
derived:
  # A rivet hole cracks whatever the detail is called.
  has_hole: >-
    detail.kind == 'rivet-hole'
    or (derived.riveted and detail.hole_diameter is defined and derived.nominal_stress)
assume:
  head_diameter:
    value: "{{ parameters.head_ratio * detail.hole_diameter }}"
    clause: "Software default, from the paper's 30 mm head on a 20 mm hole"
crack_growth: {hole: hole_crack, edge: edge_crack}
analyses:
  hole_crack:
    title: Growth of a crack at the rivet hole
    covers: fatigue crack growth
    model: paris
    for: derived.has_hole
    incidental: detail.kind != 'rivet-hole'
    with:
      geometry: eccentric-crack
      initial_size: "{{ detail.head_diameter / 2 + parameters.initial_beyond_head }}"
      final_size: >-
        {{ detail.head_diameter / 2 + parameters.initial_beyond_head + parameters.crack_extension }}
      bound: upper
      presumed_toughness: "{{ parameters.presumed_toughness }}"
  edge_crack:
    title: Growth of a crack from the corroded edge
    covers: fatigue crack growth
    model: paris
    for: detail.kind == 'corroded-edge'
    with:
      geometry: edge-crack
      initial_size: "{{ parameters.edge_initial_size }}"
      final_size: "{{ parameters.edge_initial_size + parameters.crack_extension }}"
      bound: upper
      presumed_toughness: "{{ parameters.presumed_toughness }}"
rules:
  hole-crack-room:
    title: The limiting size stays clear of the edge
    when: hole_crack is defined
    require: not hole_crack.reaches_edge
    otherwise: fail
    clause: "Van Maarschalkerwaart, §3.3"
    message: >-
      A crack of the limiting size, {{ hole_crack.final_size | quantity('mm') }}, reaches the edge, so there
      is no safe interval for a visual inspection.
    action: Strengthen or replace the part, or assess it for a method that finds smaller cracks.
  hole-crack-size:
    title: The crack is short of its limiting size
    when: hole_crack is defined
    require: not hole_crack.at_final_size
    otherwise: fail
    clause: "Van Maarschalkerwaart, §4"
    message: >-
      {% if hole_crack.found_size is defined %}The crack of {{ hole_crack.found_size | quantity('mm') }}
      found on {{ hole_crack.found_date }}, or one that was missed,{% else %}A crack of
      {{ hole_crack.initial_size | quantity('mm') }}, which an inspection could miss,{% endif %} may be at
      or past {% if hole_crack.collapse_size | default(hole_crack.critical_size | default(1e9))
      <= hole_crack.final_size %}the critical size already, at which the plate
      {{ 'collapses plastically' if hole_crack.collapse_size is defined else 'fractures or collapses' }}.{% else %}the
      limiting size of {{ hole_crack.final_size | quantity('mm') }} already.{% endif %}
    action: Inspect it now and restrict the load, then repair or replace the part.
  hole-crack-critical:
    title: A limiting size above the paper's critical sizes has been checked for fracture
    when: hole_crack is defined and hole_crack.final_size > parameters.largest_critical_size + 0.01
    require: hole_crack.fracture_checked
    otherwise: attention
    clause: "Van Maarschalkerwaart, §4"
    message: >-
      The limiting size of {{ hole_crack.final_size | quantity('mm') }} is above the
      {{ parameters.largest_critical_size | quantity('mm') }} at which cracks become critical, so the
      plate may break before the interval ends.
    action: Give the material a toughness or a charpy_energy, and the detail a dead_stress; or set a smaller final_size.
  hole-crack-life:
    title: A crack grows slowly enough to be found
    when: hole_crack is defined and hole_crack.years > 0
    require: hole_crack.least_years >= parameters.shortest_crack_life
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      After an inspection, a crack could reach its limiting size in
      {{ 'less than 2' if 365 * hole_crack.least_years < 2 else (365 * hole_crack.least_years) | down(2) }} days.
    action: &restrict Restrict the traffic, and strengthen or replace the member.
  hole-crack-rate:
    title: The crack grows no faster than assumed
    when: hole_crack is defined and hole_crack.rate_ratio is defined
    require: hole_crack.rate_ratio <= 1
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The crack grew {{ hole_crack.rate_ratio | figures }} times as fast as assumed. Its life is
      worked out at the measured rate.
    action: Measure the stress at the detail, which may be higher than its loading says.
  hole-crack-repair:
    title: The crack that was found is below the size for repair
    when: hole_crack is defined and hole_crack.found_size is defined
    require: hole_crack.found_size < parameters.repair_size
    otherwise: fail
    clause: "Van Maarschalkerwaart, §4"
    message: >-
      The crack measures {{ hole_crack.found_size | quantity('mm') }} from the hole's centre. From
      {{ parameters.repair_size | quantity('mm') }} it is critical.
    action: Repair or replace the member.
  edge-crack-room:
    title: The limiting size stays clear of the far edge
    when: edge_crack is defined
    require: not edge_crack.reaches_edge
    otherwise: fail
    clause: "Van Maarschalkerwaart, §3.3"
    message: >-
      A crack of the limiting size, {{ edge_crack.final_size | quantity('mm') }}, reaches the far edge, so there
      is no safe interval for a visual inspection.
    action: Strengthen or replace the part, or assess it for a method that finds smaller cracks.
  edge-crack-size:
    title: The crack is short of its limiting size
    when: edge_crack is defined
    require: not edge_crack.at_final_size
    otherwise: fail
    clause: "Van Maarschalkerwaart, §4"
    message: >-
      {% if edge_crack.found_size is defined %}The crack of {{ edge_crack.found_size | quantity('mm') }}
      found on {{ edge_crack.found_date }}, or one that was missed,{% else %}A crack of
      {{ edge_crack.initial_size | quantity('mm') }}, which an inspection could miss,{% endif %} may be at
      or past {% if edge_crack.collapse_size | default(edge_crack.critical_size | default(1e9))
      <= edge_crack.final_size %}the critical size already, at which the plate
      {{ 'collapses plastically' if edge_crack.collapse_size is defined else 'fractures or collapses' }}.{% else %}the
      limiting size of {{ edge_crack.final_size | quantity('mm') }} already.{% endif %}
    action: Inspect it now and restrict the load, then repair or replace the part.
  edge-crack-life:
    title: A crack from the edge grows slowly enough to be found
    when: edge_crack is defined and edge_crack.years > 0
    require: edge_crack.least_years >= parameters.shortest_crack_life
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      After an inspection, a crack could reach its limiting size in
      {{ 'less than 2' if 365 * edge_crack.least_years < 2 else (365 * edge_crack.least_years) | down(2) }} days.
    action: *restrict
  edge-crack-rate:
    title: The crack grows no faster than assumed
    when: edge_crack is defined and edge_crack.rate_ratio is defined
    require: edge_crack.rate_ratio <= 1
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The crack grew {{ edge_crack.rate_ratio | figures }} times as fast as assumed. Its life is
      worked out at the measured rate.
    action: Measure the stress at the detail, which may be higher than its loading says.
  crack-found-growth:
    title: The growth of the crack that was found has been assessed
    when: detail.crack_detected
    require: hole_crack is defined or edge_crack is defined
    otherwise: fail
    clause: Software default, for the engineer to confirm
    message: A crack was found, and with no analysis of its growth, nothing shows it to be safe.
    action: >-
      Assess its growth, as a rivet-hole or a corroded-edge with its sizes, a material, and a gross
      or net loading. Or strengthen or replace it.
  crack-fracture:
    title: The detected crack has been checked for fracture
    when: detail.crack_detected and (hole_crack is defined or edge_crack is defined)
    require: hole_crack.fracture_checked | default(true) and edge_crack.fracture_checked | default(true)
    otherwise: not-assessed
    clause: Software default, for the engineer to confirm
    message: >-
      A crack is present, but without both the steel's toughness and the dead stress, nothing shows
      that it will not fracture.
    action: >-
      {% if material.toughness is undefined and material.charpy_energy is undefined %}Test the steel's
      toughness or its Charpy energy, at the lowest service temperature.{% endif %}
      {% if not net_stress.dead_stress_known | default(false) %}Calculate or measure the dead
      stress.{% endif %} Restrict the traffic until it has been assessed with that.
  crack-toughness:
    title: A missed crack needs no more toughness than is presumed
    when: >-
      not detail.crack_detected
      and (hole_crack.toughness_ratio is defined or edge_crack.toughness_ratio is defined)
    require: hole_crack.toughness_ratio | default(0) <= 1 and edge_crack.toughness_ratio | default(0) <= 1
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      At this stress, a missed crack reaches its limiting size without fracture only in steel tougher
      than the {{ parameters.presumed_toughness | quantity('MPa√m') }} that is presumed.
    action: Test the steel's toughness or its Charpy energy, at the lowest service temperature.
  crack-inspection:
    title: The inspection for cracks is up to date
    supplementary: true
    when: schedule.cracks.due is defined and schedule.cracks.interval > 0
    require: not schedule.cracks.overdue
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The verdict rests on an inspection for cracks ({{ schedule.cracks.method }}), and
      {% if schedule.cracks.last_inspection is defined %}that fell due on
      {{ schedule.cracks.due }}.{% else %}none is on record.{% endif %}
    action: Inspect it for cracks now, and assess it again.
  # For an owner who plans the inspections for cracks under another id.
  crack-inspection-unplanned:
    title: It was inspected within a crack's growth life
    supplementary: true
    when: (hole_crack is defined or edge_crack is defined) and schedule.cracks is undefined
    require: >-
      detail.inspections | selectattr('date', '>=', structure.assessed
      - min(hole_crack.least_years | default(1e9), edge_crack.least_years | default(1e9))) | length > 0
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: No inspection is on record within the time in which a missed crack could reach its limiting size.
    action: Inspect it for cracks now, and assess it again.
  fatigue-checked:
    title: The fatigue of a tie under its loading has been assessed
    supplementary: true
    when: detail.kind == 'built-up-tie' and detail.loading is defined
    require: hole_crack is defined
    otherwise: not-assessed
    clause: Software default, for the engineer to confirm
    message: The tie has a loading, but no analysis of fatigue has covered it.
    action: Give it an edge_distance, and a gross or net loading, for crack growth at its rivets.
schedule:
  cracks:
    title: Inspection for cracks
    policy: crack-growth
    for: hole_crack is defined or edge_crack is defined
    clause: "Van Maarschalkerwaart, §4"
    with:
      safety_factor: 1
      critical_safety_factor: "{{ parameters.crack_safety_factor }}"
      method: visual
      hidden_method: radiography
      visible_length: "{{ parameters.visible_length }}"
  # An inspection for cracks that is due already serves as this one.
  special_inspection:
    for: >-
      (status == 'fail' or (status == 'not-assessed' and detail.crack_detected))
      and not (schedule.cracks.due is defined and schedule.cracks.due <= structure.assessed)
tests:
  the paper's example is inspected twice a year:
    loading: &measured {type: spectrum, ranges: [25], cycles: [8.9e5], per: 1 year}
    detail: {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 50, hole_diameter: 20}
    expect:
      hole_crack.reference_range: [15, 1 %]
      hole_crack.cycles: [4.33e5, 3 %]
      schedule.cracks.interval: [0.4746, 1 %]
      schedule.cracks.method: visual
      rule.hole-crack-room: pass
      rule.crack-found: absent
      rule.crack-inspection: attention
  a crack in a splice needs radiography:
    loading: *measured
    detail:
      {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 50, hole_diameter: 20,
       hidden: true}
    expect:
      schedule.cracks.method: radiography
  a rivet close to the edge has no safe interval:
    loading: *measured
    detail:
      {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 31, hole_diameter: 20}
    expect:
      rule.hole-crack-room: fail
      schedule.cracks.interval: 0
  a small crack that was found needs attention:
    loading: *measured
    detail:
      {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 50, hole_diameter: 20,
       inspections: [{date: 2026-05-01, method: visual, beyond_head: 9}]}
    expect:
      hole_crack.initial_size: 24
      rule.crack-found: attention
      rule.hole-crack-size: pass
      rule.hole-crack-repair: pass
  the same crack fails when it was found years ago:
    loading: *measured
    detail:
      {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 50, hole_diameter: 20,
       inspections: [{date: 2020-05-01, method: visual, beyond_head: 9}]}
    expect:
      hole_crack.remaining_life: 0
      rule.hole-crack-size: fail
  a crack of 35 mm must be repaired:
    loading: *measured
    detail:
      {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 50, hole_diameter: 20,
       inspections: [{date: 2026-05-01, method: visual, beyond_head: 20}]}
    expect:
      hole_crack.years: 0
      rule.hole-crack-repair: fail
  a corroded edge has an edge crack:
    loading: *measured
    detail: {kind: corroded-edge, material: early-mild-steel, width: 220}
    expect:
      edge_crack.years: [1.742, 2 %]
      rule.edge-crack-size: pass
  an interval of days is no plan:
    # 2e6 × (14.888 / 120)³ / 1e6 = 0.0038 year
    loading: {type: spectrum, ranges: [120], cycles: [1e6], per: 1 year}
    detail: {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 50, hole_diameter: 20}
    expect: {rule.hole-crack-life: attention, status: attention}
  a head so large that it hides a critical crack needs a check of fracture:
    # 50 / 2 + 18 = 43 mm
    loading: *measured
    detail: &large
      {kind: rivet-hole, material: early-mild-steel, width: 300, edge_distance: 70, hole_diameter: 29,
       head_diameter: 50}
    expect: {hole_crack.final_size: 43, rule.hole-crack-critical: attention}
  which a toughness gives:
    materials: {tested: {base: early-mild-steel, toughness: 100 MPa√m}}
    loading: *measured
    detail: {<<: *large, material: tested, peak_stress: 70}
    expect: {rule.hole-crack-critical: pass, hole_crack.fracture_checked: true}
  a crack that no analysis follows fails:
    detail: {kind: gusset, inspections: &found [{date: 2020-05-01, method: visual, beyond_hole: 80}]}
    expect: {rule.crack-found-growth: fail}
  unless the part has been replaced:
    detail: {kind: gusset, installed: 2021, inspections: *found}
    expect: {rule.crack-found-growth: absent}
