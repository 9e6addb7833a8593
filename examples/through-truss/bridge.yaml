# A made-up through truss of 38.5 m with an open floor: every member, from its drawings.
format: 1
ruleset: eurocode-rail
structure: {name: Alder River bridge (made up), use: railway, built: 1911, assessed: 2026-06-01}
traffic:
  line:
    line_speed: 80 km/h
    periods:
      - {until: 1935, vehicles: [{name: uic778-2/train-4, repeats: 14/day}]}
      - {until: 1975, vehicles: [{name: uic778-2/train-10, repeats: 16/day}]}
      - {mix: en1991-2/standard, repeats: 18/day}
sections:
  bottom-chord:
    shape: box
    web: 380 x 14
    spacing: 340
    angles: 100 x 100 x 12
    rivets: {hole_diameter: 23, head_diameter: 36, back_mark: 55, pitch: 120}
  top-chord:
    shape: box
    web: 380 x 12
    spacing: 340
    angles: 100 x 100 x 10
    top_covers: [570 x 12]
    rivets: {hole_diameter: 23, head_diameter: 36, back_mark: 55, pitch: 120}
  diagonal:
    shape: i
    web: 340 x 10
    angles: 120 x 90 x 11
    rivets: {hole_diameter: 23, head_diameter: 36, back_mark: 55, pitch: 120}
  vertical:
    shape: i
    web: 340 x 10
    angles: 120 x 90 x 10
    rivets: {hole_diameter: 23, head_diameter: 36, back_mark: 55, pitch: 120}
  cross-girder:
    shape: i
    web: 1000 x 12
    angles: 100 x 100 x 12
    covers: [280 x 14]
    rivets: {hole_diameter: 23, head_diameter: 36, back_mark: 55, pitch: 120}
  stringer:
    shape: i
    web: 760 x 10
    angles: 100 x 100 x 12
    covers: [230 x 12]
    rivets: {hole_diameter: 23, head_diameter: 36, back_mark: 55, pitch: 120}
  bracing:
    shape: i
    web: 220 x 8
    angles: 75 x 75 x 8
    rivets: {hole_diameter: 17, head_diameter: 26, back_mark: 42, pitch: 120}
frames:
  truss:
    nodes: nodes.csv
    members: members.csv
    masses:  # The sleepers and the rails.
      {W0: 1 t, W1: 1 t, W2: 1 t, W3: 1 t, W4: 1 t, W5: 1 t, W6: 1 t, W7: 1 t,
       E0: 1 t, E1: 1 t, E2: 1 t, E3: 1 t, E4: 1 t, E5: 1 t, E6: 1 t, E7: 1 t}
    supports: {L0w: [x, y, z], L0e: [x, z], L7w: [y, z], L7e: [z]}
    tracks:
      main:
        wheel_lines: [[W0, W1, W2, W3, W4, W5, W6, W7], [E0, E1, E2, E3, E4, E5, E6, E7]]
        transfer: direct
members:
  - {frame: truss, traffic: line, member_type: truss-member, inspections: [{date: 2026-04-20, method: visual}]}
  - {frame: truss, section: stringer, member_type: stringer, continuous: false, redundant: true}
  - {frame: truss, section: cross-girder, member_type: floor-beam}
  - {frame: truss, section: vertical, determinant_length: 11 m}
  - {frame: truss, section: bracing, redundant: true}
