# A bridge's facts. These are made up: replace them with your own.
format: 1
ruleset: eurocode-rail  # `rivetwise list rulesets` names the others; a path to your own works too
units: si               # a bare size is in mm and a bare stress in MPa; with `us`, in inches and ksi

structure:
  name: A made-up Pratt truss
  use: railway
  built: 1912
  assessed: TODAY

# Until these are named, the report is marked as a draft.
# sign_off: {prepared: NAME, checked: NAME, approved: NAME}

traffic:
  line:
    line_speed: 80 km/h
    periods:  # `rivetwise list vehicles` and `rivetwise list mixes` name the trains
      - {until: 1965, vehicles: [{name: uic778-2/train-4, repeats: 16/day}]}
      - {mix: en1991-2/standard, repeats: 20/day}

sections:
  chord:
    shape: box            # two webs, with four angles outside them
    web: 320 x 10         # depth × thickness
    spacing: 260          # clear, between the webs
    angles: 80 x 80 x 10  # outstanding leg × leg on the web × thickness
    rivets: {hole_diameter: 21, head_diameter: 32, back_mark: 45, pitch: 120}
  web:
    shape: i
    web: 260 x 10
    angles: 110 x 80 x 10
    rivets: {hole_diameter: 21, head_diameter: 32, back_mark: 45, pitch: 120}

frames:
  truss:  # One of the two trusses. Tables may stand for its nodes and its members.
    plane: true
    length_unit: m
    nodes:
      {L0: [0, 0, 0], L1: [4.5, 0, 0], L2: [9, 0, 0], L3: [13.5, 0, 0], L4: [18, 0, 0],
       U1: [4.5, 0, 4], U2: [9, 0, 4], U3: [13.5, 0, 4]}
    members:
      L0-L1: &chord {nodes: [L0, L1], type: bar, section: chord, material: early-mild-steel}
      L1-L2: {<<: *chord, nodes: [L1, L2]}
      L2-L3: {<<: *chord, nodes: [L2, L3]}
      L3-L4: {<<: *chord, nodes: [L3, L4]}
      L0-U1: {<<: *chord, nodes: [L0, U1]}
      U1-U2: {<<: *chord, nodes: [U1, U2]}
      U2-U3: {<<: *chord, nodes: [U2, U3]}
      U3-L4: {<<: *chord, nodes: [U3, L4]}
      L1-U1: &web {nodes: [L1, U1], type: bar, section: web, material: early-mild-steel}
      L2-U2: {<<: *web, nodes: [L2, U2]}
      L3-U3: {<<: *web, nodes: [L3, U3]}
      U1-L2: {<<: *web, nodes: [U1, L2]}
      L2-U3: {<<: *web, nodes: [L2, U3]}
    masses: {L1: 2.5 t, L2: 2.5 t, L3: 2.5 t}  # the floor and the track; members weigh their steel
    supports: {L0: [x, z], L4: [z]}
    tracks:
      main: {nodes: [L0, L1, L2, L3, L4], transfer: nodes}

members:
  - {frame: truss, traffic: line, distribution: 0.5, member_type: truss-member}  # all of them
  # What is said of one member wins. A hanger feels only the two panels beside it.
  - {id: L1-U1, member_type: hanger, determinant_length: 9 m}
  - {id: L3-U3, member_type: hanger, determinant_length: 9 m}
