# From a truck on the whole bridge to the life of each rivet hole, by the method of Liu et al.
#
# The truck, the traffic, the old steel's strengths and the rivets are the paper's. Its bridge's
# drawings are not in the paper, so the truss, the joint and the new steel here are made up, and the
# lives are not meant to match its Table 2.
#
# The life is reached, but with less than 10 % of margin on stress, so the joint needs attention.
#
# It needs the extra `fe` and CalculiX. See docs/methods/submodel.md.
format: 1
ruleset: papers
structure:
  name: A made-up truss of 24 m
  use: road
  built: 1926
  assessed: 2026-06-01

materials:
  # The paper prints no cyclic constants, so both steels' are estimated from the tensile strength.
  old: {base: hercilio-luz-steel}
  new: {base: early-mild-steel, modulus: 210 GPa, yield_strength: 355, tensile_strength: 490, source: Made up}

frames:
  truss:
    # Two Pratt trusses 5 m apart, with floor beams at the posts and a stringer under each wheel.
    nodes: nodes.csv
    members: members.csv
    sections:
      chord: {area: 110 cm^2, iy: 14000 cm^4, iz: 16000 cm^4, j: 120 cm^4, wy: 930 cm^3, wz: 940 cm^3, mass: 100 kg/m}
      post: {area: 80 cm^2, iy: 2000 cm^4, iz: 12000 cm^4, j: 50 cm^4, wy: 200 cm^3, wz: 800 cm^3, mass: 70 kg/m}
      diagonal: {area: 60 cm^2, mass: 52 kg/m}
      bracing: {area: 19 cm^2, mass: 16 kg/m}
      floor-beam:   # a web of 420 × 12 and flanges of 260 × 20
        {area: 154 cm^2, iy: 57800 cm^4, iz: 5860 cm^4, j: 163 cm^4, wy: 2510 cm^3, wz: 451 cm^3,
         shear_area: 50 cm^2, mass: 120 kg/m}
      stringer:     # its mass includes half of the deck
        {area: 99 cm^2, iy: 33700 cm^4, iz: 1680 cm^4, j: 67 cm^4, wy: 1500 cm^3, wz: 176 cm^3, mass: 700 kg/m}
    supports:   # the trusses' bearings, and the stringers' on the abutments
      {L0: [x, y, z], L0n: [x, z], L6: [y, z], L6n: [z], A0: [z], B0: [z], A6: [z], B6: [z]}
    tracks:
      lane:
        wheel_lines: [[A0, A1, A2, A3, A4, A5, A6], [B0, B1, B2, B3, B4, B5, B6]]
        transfer: direct

joints:
  floor-beam-end:
    # The web of a new floor beam, riveted between two old gussets that stand out from the post.
    frame: truss
    forces: in-plane
    rivets: {diameter: 22, head_diameter: 44, material: old, clamping: 82.7, friction: 0.35}
    gusset:
      node: L3
      count: 2
      thickness: 8
      material: old
      outline: [[0, -210], [100, -210], [100, 210], [0, 210]]
      fixed_edge: [[0, -210], [0, 210]]
      members:
        L3-A3:
          width: 420
          thickness: 12
          material: new
          flanges: {width: 260, thickness: 20}
          start: 10
          pattern: {lines: 4, gauge: 110, end_distance: 45}

loadings:
  trucks:
    type: joint
    joint: floor-beam-end
    vehicles: [{name: liu/brazilian-truck, repeats: 6000/day}]
    transient: {damping: 2 %}
    level: linear   # `nonlinear` adds heads, contact, friction, clamping and yield; it takes minutes

details:
  # One detail stands for every hole of the joint. Its damage counts from when the holes were made.
  - {id: L3, kind: notch, location: End of the middle floor beam, loading: trucks, installed: 2019}
