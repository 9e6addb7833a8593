# A made-up two-girder highway bridge, in inches and ksi.
format: 1
units: us
ruleset: aashto-mbe
structure: {name: County Road 9 bridge (made up), use: road, built: 1938, assessed: 2026-06-01}
loadings:
  girder-today:
    type: traffic
    influence: {type: simple-span, span: 100 ft, section_modulus: 1950 in^3}
    distribution: 0.75
    vehicles: &trucks [{name: aashto/fatigue-truck, repeats: 700/day}]
  girder: {type: periods, periods: [{loading: girder-today}], growth: 1 %}
  floor-beam:
    type: traffic
    # The floor beam's reaction from stringers of 25 ft, as the stress that it causes.
    influence: {type: table, file: floor-beam.csv}
    vehicles: *trucks
details:
  - id: G1
    location: Girder, bottom flange at midspan
    kind: rivet-hole
    material: early-mild-steel
    loading: girder
    width: 18
    holes: 2
    hole_diameter: 15/16
    head_diameter: 1 7/16
    edge_distance: 2.5
    rivet_condition: sound
    hole_making: reamed
    redundant: false
    load_paths: 2
    continuous: false
    route: rural
    condition_rating: 6
    member_type: girder
    lanes: 2
    adtt: 1500/day
    adtt_sl_at_opening: 100/day
    adtt_sl_limit: 2000/day
    dead_stress: 8
    inspections: [{date: 2025-05-14, method: hands-on}]
  - id: FB3
    location: Floor beam 3, bottom flange at midspan
    kind: rivet-hole
    material: early-mild-steel
    loading: floor-beam
    width: 12
    holes: 2
    hole_diameter: 15/16
    member_type: floor-beam
    redundant: true
    load_paths: 4
    route: rural
    inspections: [{date: 2025-05-14, method: visual}]
