# A made-up plate-girder bridge with an open floor. It has drawings and a timetable, but no gauge.
format: 1
ruleset: eurocode-rail
structure: {name: Mill Lane underbridge (made up), use: railway, built: 1908, assessed: 2026-06-01}
traffic:
  line:
    line_speed: 120 km/h
    periods:
      - {until: 1970, line_speed: 80 km/h, vehicles: [{name: uic778-2/train-4, repeats: 30/day}]}
      - {mix: en1991-2/standard, repeats: 40/day}
    growth: 1 %
sections:
  girder:
    shape: i
    web: 2000 x 14
    angles: 130 x 130 x 14
    covers: [400 x 14, 400 x 14, 400 x 14]
    rivets: {hole_diameter: 23, head_diameter: 36, back_mark: 75, pitch: 120}
  stringer:
    shape: i
    web: 480 x 10
    angles: 90 x 90 x 10
    covers: [220 x 10]
    rivets: {hole_diameter: 20, head_diameter: 30, back_mark: 50, pitch: 100}
members:
  - id: G1
    location: Main girder
    section: girder
    material: early-mild-steel
    span: 18 m
    dead_load: 16 kN/m
    covers: [{cover: 2, from: 2 m, to: 16 m}, {cover: 3, from: 4.5 m, to: 13.5 m}]
    traffic: line
    distribution: 0.5
    redundant: false
    inspections: [{date: 2025-09-12, method: visual}]
  - id: S1
    location: Stringer
    section: stringer
    material: early-mild-steel
    span: 3 m
    determinant_length: 6 m
    dead_load: 3.5 kN/m
    traffic: line
    distribution: 0.5
    redundant: true
    inspections: [{date: 2026-04-20, method: visual}]
