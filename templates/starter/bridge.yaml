# A bridge's facts. These are made up: replace them with your own.
format: 1
ruleset: papers  # `rivetwise list rulesets` names the others; a path to your own works too
units: si        # a bare size is in mm and a bare stress in MPa; with `us`, in inches and ksi

structure:
  name: A made-up girder
  use: railway   # railway, road, foot or other
  built: 1905
  assessed: TODAY

# Until these are named, the report is marked as a draft.
# sign_off: {prepared: NAME, checked: NAME, approved: NAME}

materials:
  chord:
    base: early-mild-steel  # `rivetwise show early-mild-steel` gives its values and their sources
    yield_strength: 240

loadings:  # `rivetwise list loadings` names the types; times, forces and spans need their unit
  measured: {type: spectrum, ranges: [12, 25], cycles: [9000, 1500], per: 7 days}
  # gauge: {type: record, file: week-14.csv, channel: SG3, covers: 7 days}

# `rivetwise show detail` lists every fact. A CSV or Excel table's name may stand for the list.
details:
  - id: B1
    kind: rivet-hole   # or corroded-edge, notch, built-up-tie
    location: Bottom flange at midspan
    material: chord
    loading: measured
    width: 220
    edge_distance: 50  # from the hole's centre to the nearer edge
    hole_diameter: 20
    head_diameter: 30
    dead_stress: 40    # on the gross section, with tension positive
    # inspections: [{date: 2020-09-12, method: visual}]  # a detected crack adds `beyond_head: 9`
  - id: E1
    kind: corroded-edge
    location: Bottom flange by the drain
    material: chord
    loading: measured
    width: 220
