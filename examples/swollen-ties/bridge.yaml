# The tie of Malerba and Sgambi (ASEM13, 2013), section 6: two flats of 70 × 10 mm, riveted at 350 mm.
# The paper gives no modulus and no survey: the modulus, the gap and the dates are made up.
format: 1
ruleset: papers
structure:
  name: The tie of Malerba and Sgambi (its survey is made up)
  use: railway
  built: 1905
  assessed: 2026-06-01
materials:
  rod: {base: early-mild-steel, modulus: 210 GPa, yield_strength: 240}
details:
  - id: T1
    kind: built-up-tie
    material: rod
    width: 70
    thickness: 10
    pitch: 350
    hole_diameter: 16
    axial_force: 84 kN    # in both flats together: a quarter of the yield resistance, as in Fig. 6
    gap: 1.5              # between the flats: twice the paper's displacement
