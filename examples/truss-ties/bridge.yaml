# The diagonals of a Pratt truss, from tight to failing. The bridge and its surveys are made up.
format: 1
ruleset: papers
structure:
  name: Pratt truss with pack rust in its diagonals (made up)
  use: railway
  built: 1908
  assessed: 2026-06-01
materials:
  rod: {base: early-mild-steel, modulus: 210 GPa, yield_strength: 240}
surveys: surveys.xlsx     # a row for each tie and date: ID, Date, Gap, Section loss, Remarks
details:
  - &diagonal
    id: D1
    location: Upstream truss, panel 2
    kind: built-up-tie
    material: rod
    width: 120
    thickness: 12
    pitch: 420
    hole_diameter: 20
    axial_force: 260 kN
    inspections: [{date: 2025-09-16, method: visual}]
  - {<<: *diagonal, id: D2, location: "Upstream truss, panel 3", axial_force: 190 kN,
     corrosivity: C3}     # surveyed only once, so the atmosphere gives its rates
  - {<<: *diagonal, id: D3, location: "Downstream truss, panel 3", axial_force: 190 kN}
  - {<<: *diagonal, id: D4, location: "Downstream truss, panel 2"}
  - {<<: *diagonal, id: D5, location: "Downstream truss, panel 4, under a drain",
     width: 90, thickness: 10, pitch: 350, axial_force: 80 kN}
