format: 1
id: eurocode-rail
title: Railway bridges, after EN 1993-1-9, EN 1991-2 and the JRC's steps
version: "1"
extends: parts/eurocode.yaml
uses: [railway]
parameters:
  dynamic_factor:
    value:
      type: speed
      highest_speed: 200 km/h
      speed_share: 0.5
      track_share: 0.25
      critical_speed: 160 m/s
      short_span: 20 m
      long_critical_speed: 47.16 m/s
      exponent: 0.408
      track_defects: 0.56
      track_length: 10 m
      source: "EN 1991-2:2003, Annex D"
      load_models: &phi_2
        {type: root-span, numerator: 1.44, shift: 0.2, constant: 0.82, least: 1, most: 1.67,
         source: "EN 1991-2:2003, 6.4.5.2, Φ2"}
    clause: "EN 1991-2:2003, Annex D; and Φ2 for a load model"
    checked: false
    known: From public secondary sources (the pacril and norma-ntc libraries)
  lambda_load:
    value:
      vehicle: en1991-2/lm71
      dynamic_factor: *phi_2
    clause: "EN 1993-2:2006, 9.5.3, with Φ2 of EN 1991-2:2003"
    checked: false
    known: From a public secondary source (the norma-ntc library)
  lambda_1:
    value:
      mix: en1991-2/standard
      lengths: [1.5 m, 2 m, 2.5 m, 3 m, 3.5 m, 4 m, 4.5 m, 5 m, 6 m, 7 m, 8 m, 9 m, 10 m, 12.5 m, 15 m,
                17.5 m, 20 m, 25 m, 30 m, 35 m, 45 m, 50 m, 60 m, 70 m, 80 m, 90 m, 100 m]
      factors: [1.60, 1.46, 1.38, 1.35, 1.17, 1.07, 1.02, 1.03, 1.03, 0.97, 0.92, 0.88, 0.85, 0.82, 0.76,
                0.70, 0.67, 0.66, 0.65, 0.64, 0.64, 0.63, 0.63, 0.62, 0.61, 0.61, 0.60]
    clause: "EN 1993-2:2006, Table 9.3"
    checked: false
    known: From memory
  lambda_tonnage:
    value: 25e7 kN
    clause: "EN 1993-2:2006, 9.5.3, λ2: 25 million tonnes a year"
    checked: false
    known: From memory
  lambda_max:
    value: 1.4
    clause: "EN 1993-2:2006, 9.5.3"
    checked: false
    known: From a public secondary source (the eurocodedesign library)
  determinant_lengths:
    value:
      continuous_factors: [1, 1.2, 1.3, 1.4, 1.5]
      simple_stringer_extra: 3 m
      continuous_stringer: 3
      cross_girder: 2
    clause: "EN 1991-2:2003, Table 6.2, for main girders and open floors"
    checked: false
    known: From memory
members:
  # A stringer takes the shorter of its two lengths, unless it is stated to be continuous or not.
  determinant_length: >-
    {{ (parameters.determinant_lengths.continuous_stringer * member.length if detail.continuous | default(false)
        else member.length + parameters.determinant_lengths.simple_stringer_extra if detail.continuous is defined
        else min(parameters.determinant_lengths.continuous_stringer * member.length,
                 member.length + parameters.determinant_lengths.simple_stringer_extra))
       if detail.member_type | default('') == 'stringer' and member.whole_length is defined
       else parameters.determinant_lengths.cross_girder * member.whole_length
       if detail.member_type | default('') == 'floor-beam' and member.whole_length is defined
       else max(member.longest_span,
                member.mean_span * parameters.determinant_lengths.continuous_factors[min(member.spans, 5) - 1])
       if (member.whole_length is undefined and member.spans > 1)
         or (member.whole_length is defined and member.spans is defined
             and detail.member_type | default('') in ['girder', 'truss-member'])
       else none }}
loadings:
  traffic:
    dynamic_factor: "{{ parameters.dynamic_factor }}"
    reference: "{{ parameters.lambda_load if parameters.lambda_screen else none }}"
analyses:
  screen:
    for: >-
      parameters.lambda_screen and detail.kind == 'rivet-hole' and loading.type == 'traffic'
      and loading.growth is undefined
      and loading.reference_range is defined and loading.determinant_length is defined
      and loading.standard_mix is defined and loading.standard_mix == parameters.lambda_1.mix
      and loading.determinant_length <= parameters.lambda_1.lengths | last
    with:
      reference_range: "{{ loading.reference_range_both | default(loading.reference_range) }}"
      span_factor: >-
        {{ interpolate(loading.determinant_length, parameters.lambda_1.lengths, parameters.lambda_1.factors) }}
      largest_factor: "{{ parameters.lambda_max }}"
      volume_ratio: "{{ loading.annual_weight / parameters.lambda_tonnage }}"
      second_track: >-
        {{ none if loading.tracks == 1 else {
             'first_range': loading.reference_range / loading.reference_range_both,
             'second_range': loading.reference_range_second / loading.reference_range_both,
             'second_count': loading.second_annual_passages / loading.annual_passages,
             'meeting': loading.meeting} }}
rules:
  lambda-screen:
    message: >-
      {% if screen is defined %}Its fatigue safety level is {{ screen.safety_level | down }}, below 1.
      {% else %}The screen needs a traffic loading of the standard mix, on a determinant length of up
      to 100 m.{% endif %}
tests:
  trains get the dynamic factor of Annex D:
    # At 80 km/h on 10 m: φ′ = 0.16122 and φ″ = 0.20601.
    loading:
      type: traffic
      influence: {type: simple-span, span: 10 m, at: 5 m, section_modulus: 4e7 mm^3}
      vehicles: [{name: en1991-2/type-5, repeats: 7/day}]
    detail: &plate {kind: rivet-hole, material: early-mild-steel, width: 220, hole_diameter: 20}
    expect: {loading.dynamic_factor: 1.13211, rule.lambda-screen: absent}
  a fast train is taken at 200 km/h:
    # K = 55.556 / 160, so φ′ = 0.52033.
    loading:
      type: traffic
      influence: {type: simple-span, span: 10 m, section_modulus: 4e7 mm^3}
      vehicles: [{name: en1991-2/type-3, repeats: 5/day}]
    detail: *plate
    expect: {loading.dynamic_factor: 1.31167}
  a load model gets Φ2:
    # 1.44 / (√5 − 0.2) + 0.82
    loading:
      type: traffic
      influence: {type: simple-span, span: 5 m, section_modulus: 4e7 mm^3}
      vehicles: [{name: en1991-2/lm71, repeats: 5/day}]
    detail: *plate
    expect: {loading.dynamic_factor: 1.5272}
  van Maarschalkerwaart's stringer has no life left, and gets an interval:
    loading: {type: spectrum, ranges: [25, 40], cycles: [8.9e5, 100], per: 1 year}
    detail: {<<: *plate, edge_distance: 50, head_diameter: 30, inspections: [{date: 2026-05-01, method: visual}]}
    expect:
      fatigue.remaining_life: 0
      # 2e6 × (14.48 / 25)³ / 8.9e5, from finite elements of this plate
      inspection.interval: [0.4367, 3 %]
      inspection.method: visual
      status: attention
