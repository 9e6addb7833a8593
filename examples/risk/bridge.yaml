# A made-up bridge whose stringers have used their S-N life. They differ in how they were inspected.
format: 1
ruleset: eurocode-rail-risk
structure: {name: Mill Lane underbridge (made up), use: railway, built: 1905, assessed: 2026-06-01}
materials:
  tested: {base: early-mild-steel, toughness: 80 MPa√m}
loadings:
  stringer: {type: spectrum, ranges: [22, 35, 50], cycles: [40000, 20000, 20000], per: 1 year}
details:
  - &stringer
    id: S1-looked-at
    kind: rivet-hole
    material: tested
    dead_stress: 20
    loading: stringer
    width: 220
    edge_distance: 45
    hole_diameter: 20
    head_diameter: 30
    redundant: true
    inspections:
      - {date: 2008-05-20, method: visual}
      - {date: 2014-06-02, method: visual}
      - {date: 2020-05-26, method: visual}
      - {date: 2026-04-14, method: visual}
  - <<: *stringer
    id: S2-tested
    inspections:
      - {date: 2014-06-02, method: visual}
      - {date: 2020-05-26, method: magnetic-particle}
      - {date: 2026-04-14, method: ultrasound}
  - <<: *stringer
    id: S3-splice
    hidden: true
    redundant: false
    inspections:
      - {date: 2016-09-12, method: radiography}
      - {date: 2026-04-15, method: radiography}
  - <<: *stringer
    id: S4-cracked
    inspections:
      - {date: 2020-05-26, method: visual}
      - {date: 2025-04-10, method: magnetic-particle, beyond_head: 3}
      - {date: 2026-04-14, method: magnetic-particle, beyond_head: 4}
