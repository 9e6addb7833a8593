format: 1
id: papers
title: The methods of the three papers
version: "1"
extends: [parts/cracks.yaml, parts/initiation.yaml, parts/rust.yaml]
parameters:
  routine_interval: {value: 6 years, clause: "Software default: no paper gives one"}
schedule:
  routine:
    title: Routine inspection
    policy: fixed
    with:
      interval: "{{ parameters.routine_interval }}"
      method: visual
      reason: Every detail gets a general inspection. No paper gives its interval.
tests:
  a quiet detail comes under the routine inspection:
    loading: {type: spectrum, ranges: [5], cycles: [1000], per: 1 year}
    detail:
      {kind: rivet-hole, material: early-mild-steel, width: 220, edge_distance: 50, hole_diameter: 20,
       inspections: [{date: 2025-01-01, method: visual}]}
    expect:
      status: pass
      inspection.interval: 6 years
      inspection.due: 2030-12-31
  a kind that no paper covers is not assessed:
    detail: {kind: bearing}
    expect: {status: not-assessed}
