format: 1
id: eurocode-road
title: Road bridges, after EN 1993-1-9, EN 1991-2 and the JRC's steps
version: "1"
extends: parts/eurocode.yaml
uses: [road]
parameters:
  dynamic_factor:
    value: 1
    clause: &no_factor >-
      EN 1991-2:2003, 4.6.1: its fatigue lorries hold the dynamic effect of a good surface. Other
      lorries, and details near an expansion joint, need a dynamic_factor of their own
    checked: false
    known: From memory
  lambda_load:
    value: {vehicle: en1991-2/flm3, exponent: 5}
    clause: "EN 1993-2:2006, 9.5.2"
    checked: false
    known: From a public secondary source (the eurocodedesign library), and from memory for Qm1
  lambda_1:
    value:
      spans: [10 m, 30 m, 80 m]
      midspan: [2.55, 2.35, 1.85]
      support: [2.00, 1.70, 2.20]
    clause: "EN 1993-2:2006, 9.5.2"
    checked: false
    known: From a public secondary source (the eurocodedesign library)
  lambda_max:
    value:
      spans: [10 m, 25 m, 30 m, 80 m]
      midspan: [2.50, 2.00, 2.00, 2.00]
      support: [1.80, 1.80, 1.80, 2.70]
    clause: "EN 1993-2:2006, 9.5.2"
    checked: false
    known: From a public secondary source (the eurocodedesign library)
  lambda_traffic:
    value: {weight: 480 kN, lorries: 0.5e6/year}
    clause: "EN 1993-2:2006, 9.5.2, λ2"
    checked: false
    known: From a public secondary source (the eurocodedesign library)
loadings:
  traffic:
    dynamic_factor: {type: constant, value: "{{ parameters.dynamic_factor }}", source: *no_factor}
    reference: "{{ parameters.lambda_load if parameters.lambda_screen else none }}"
analyses:
  screen:
    for: >-
      parameters.lambda_screen and detail.kind == 'rivet-hole' and loading.type == 'traffic'
      and loading.growth is undefined
      and loading.reference_range is defined and loading.equivalent_weight is defined
      and loading.span is defined
      and (parameters.lambda_1.spans | first) <= loading.span <= (parameters.lambda_1.spans | last)
    with:
      # A continuous beam takes the worse of its midspan and its support.
      span_factor: >-
        {{ max(interpolate(loading.span, parameters.lambda_1.spans, parameters.lambda_1.midspan),
               interpolate(loading.span, parameters.lambda_1.spans, parameters.lambda_1.support)
               if loading.support_distance is defined else 0) }}
      largest_factor: >-
        {{ max(interpolate(loading.span, parameters.lambda_max.spans, parameters.lambda_max.midspan),
               interpolate(loading.span, parameters.lambda_max.spans, parameters.lambda_max.support)
               if loading.support_distance is defined else 0) }}
      weight_ratio: "{{ loading.equivalent_weight / parameters.lambda_traffic.weight }}"
      volume_ratio: "{{ loading.annual_passages / parameters.lambda_traffic.lorries }}"
      second_track: >-
        {{ none if loading.second_equivalent_weight is not defined else {
             'first_range': 1,
             'second_range': loading.reference_range_second * loading.second_equivalent_weight
                             / (loading.reference_range * loading.equivalent_weight),
             'second_count': loading.second_annual_passages / loading.annual_passages} }}
rules:
  lambda-screen:
    message: >-
      {% if screen is defined %}Its fatigue safety level is {{ screen.safety_level | down }}, below 1.
      {% else %}The screen needs a traffic loading on a span of 10 m to 80 m.{% endif %}
tests:
  one lorry, by hand:
    # 200 kN × 10 m / 4 / 1e7 mm³ = 50 MPa, and 2e6 × (71 / (50 × 1.1 × 1.35))³ = 1.7487e6 cycles.
    loading:
      type: traffic
      influence: {type: simple-span, span: 10 m, at: 5 m, section_modulus: 1e7 mm^3}
      vehicles: [{axles: [200 kN], spacings: [], repeats: 10000/year}]
    detail: &plate {kind: rivet-hole, material: early-mild-steel, width: 220, hole_diameter: 20}
    expect:
      loading.dynamic_factor: 1
      fatigue.annual_damage: 0.0057185
      fatigue.remaining_life: [53.38, 0.2 %]
      status: pass
  a short life shortens the interval:
    # 1.7487e6 / 13500 = 129.53 years, of which 121.50 are gone.
    loading: {type: spectrum, ranges: [50], cycles: [13500], per: 1 year}
    detail: *plate
    expect:
      rule.fatigue-life: attention
      inspection.interval: [4.02, 0.5 %]
  section loss raises the stress and is judged:
    loading: {type: spectrum, ranges: [40], cycles: [10000], per: 1 year}
    detail: {<<: *plate, section_loss: 20 %}
    expect: {fatigue.annual_damage: 0.0057185, rule.section-loss: fail}
