# One bridge, and all three methods. The bridge and every figure in this file are made up.
format: 1
ruleset: papers
structure:
  name: Mill Race truss (made up)
  use: railway
  built: 1908
  assessed: 2026-06-01
materials:
  chord: {base: early-mild-steel, yield_strength: 240, toughness: 70 MPa√m}
loadings:
  stringer: {type: spectrum, ranges: [10, 20, 35], cycles: [9000, 1500, 120], per: 7 days}
  gusset: {type: history, values: [0, 55, 20, 70, -25, 15, 0], repeats: 60/day}
details:
  - id: S1
    kind: rivet-hole
    location: Stringer 3, bottom flange at midspan
    material: chord
    loading: stringer
    width: 220
    edge_distance: 50
    hole_diameter: 20
    head_diameter: 30
    dead_stress: 25
    inspections: [{date: 2025-09-12, method: visual}]
  - id: S2
    kind: rivet-hole
    location: Stringer 5, bottom flange at the end of the cover plate
    material: chord
    loading: stringer
    stress_factor: 0.8
    width: 220
    edge_distance: 45
    hole_diameter: 20
    dead_stress: 20
    inspections: [{date: 2026-04-20, method: visual, beyond_head: 9}]
  - id: G1
    kind: notch
    location: Gusset of floor beam 4, first rivet
    material: chord
    loading: gusset
    notch_factor: 2.4
    dead_stress: 30
    inspections: [{date: 2025-09-12, method: visual}]
  - id: T1
    kind: built-up-tie
    location: Upstream truss, diagonal of panel 3
    material: chord
    width: 70
    thickness: 10
    pitch: 350
    hole_diameter: 16
    axial_force: 190 kN
    gap: 1.5
    inspections: [{date: 2025-09-12, method: visual}]
