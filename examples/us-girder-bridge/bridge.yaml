# A made-up highway bridge of two continuous plate girders, in inches and ksi.
format: 1
units: us
ruleset: aashto-mbe
structure: {name: Cedar Creek bridge (made up), use: road, built: 1936, assessed: 2026-06-01}
traffic:
  road:
    vehicles: [{name: aashto/fatigue-truck, repeats: 600/day}]
    growth: 1 %
sections:
  girder:
    shape: i
    web: 66 x 1/2
    angles: 8 x 6 x 3/4
    covers: [18 x 5/8, 18 x 1/2]
    rivets: {hole_diameter: 15/16, head_diameter: 1 7/16, back_mark: 3 1/2, pitch: 4}
  stringer:
    shape: i
    web: 24 x 3/8
    angles: 5 x 4 x 1/2
    rivets: {hole_diameter: 13/16, head_diameter: 1 1/4, back_mark: 2 1/2, pitch: 4}
members:
  - id: G1
    location: Main girder
    section: girder
    material: &steel early-mild-steel
    spans: [70 ft, 90 ft, 70 ft]
    dead_load: 2.2 kip/ft
    covers:  # The outer cover runs only over the piers and the middle of the main span.
      - {cover: 2, from: 55 ft, to: 85 ft}
      - {cover: 2, from: 98 ft, to: 132 ft}
      - {cover: 2, from: 145 ft, to: 175 ft}
    traffic: road
    distribution: 0.75
    member_type: girder
    continuous: true
    redundant: false
    load_paths: 2
    rivet_condition: sound
    hole_making: reamed
    condition_rating: 6
    route: rural
    inspections: [{date: 2025-05-14, method: hands-on}]
  - id: S1
    location: Stringer
    section: stringer
    material: *steel
    span: 23 ft
    dead_load: 0.6 kip/ft
    thickness_lost: {bottom-angles: 1/16}
    traffic: road
    distribution: 0.4
    member_type: stringer
    redundant: true
    load_paths: 4
    route: rural
    inspections: [{date: 2025-05-14, method: visual}]
