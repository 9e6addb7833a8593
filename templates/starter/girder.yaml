# A bridge's facts. These are made up: replace them with your own.
format: 1
ruleset: eurocode-rail  # `rivetwise list rulesets` names the others; a path to your own works too
units: si               # a bare size is in mm and a bare stress in MPa; with `us`, in inches and ksi

structure:
  name: A made-up plate girder bridge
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
  girder:
    shape: i
    web: 1400 x 12                # depth × thickness
    angles: 120 x 120 x 13        # outstanding leg × leg on the web × thickness
    covers: [340 x 14, 340 x 14]  # on both flanges, the innermost first
    rivets: {hole_diameter: 23, head_diameter: 36, back_mark: 65, pitch: 120}

# Each is screened along its length. A CSV or Excel table's name may stand for the list.
members:
  - id: G1
    section: girder
    material: early-mild-steel  # `rivetwise show early-mild-steel` gives its values and their sources
    span: 14 m
    dead_load: 10 kN/m          # all that this girder carries, with its own weight
    covers: [{cover: 2, from: 3 m, to: 11 m}]
    traffic: line
    distribution: 0.5           # its share of each axle
    # inspections: [{date: 2020-09-12, method: visual}]  # a detected crack adds `beyond_head: 9`
