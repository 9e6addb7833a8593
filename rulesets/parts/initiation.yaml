format: 1
id: initiation
title: The start of a crack at a notch, by strain life
version: "1"
parameters:
  credited_clamping:
    value: 2 MPa
    clause: "Software default: old rivets are taken as loose, unless their clamping has been shown"
  required_life:
    value: 50 years
    clause: "Liu et al., 3.5. The paper asks it of the life from new; here it is asked of what remains."
  initiation_failure_damage:
    value: 1
    clause: "Liu et al., 3.5"
  least_stress_margin:
    value: 10 %
    clause: Software default, for the engineer to confirm
analyses:
  initiation:
    title: Start of a crack, by strain life
    covers: crack initiation by strain life
    model: strain-life
    superseded:
      when: detail.crack_detected
      message: "Crack present: the life until a crack starts no longer applies."
    for: detail.kind == 'notch' or detail.notch_factor is defined
    with:
      mean_stress: none
      failure_damage: "{{ parameters.initiation_failure_damage }}"
      required_life: "{{ parameters.required_life }}"
rules:
  initiation-life:
    title: No crack starts within the required life
    when: initiation is defined
    require: initiation.remaining_life >= parameters.required_life
    otherwise: fail
    clause: "Liu et al., 3.5"
    message: >-
      {% if detail.crack_detected %}Even uncracked, it would not have had the
      {{ parameters.required_life | figures }} years required.{% elif initiation.remaining_life > 0 %}A crack could start in
      {{ initiation.remaining_life | down }} years, short of the
      {{ parameters.required_life | figures }} years required.{% else %}The damage to date is
      {{ initiation.damage_to_date | figures }}, so a crack could have started already.{% endif %}
      {% if initiation.worst_group is defined %}The worst place is
      {{ initiation.worst_group }}{% if initiation.worst_point is defined %}, at
      {{ initiation.worst_point }}{% endif %}.{% endif %}
    action: Inspect it for cracks, then strengthen it or lower its stress.
  initiation-margin:
    title: The required life is reached with a margin on stress
    when: >-
      initiation is defined and initiation.stress_margin is defined and not detail.crack_detected
      and initiation.remaining_life >= parameters.required_life
    require: initiation.stress_margin >= parameters.least_stress_margin
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The required life is reached on a mean curve, but {{ (100 * initiation.stress_margin) | down }} %
      more stress from traffic would use it up. The least margin is
      {{ (100 * parameters.least_stress_margin) | figures }} %.
    action: Confirm the stress by measurement, or lower it. Until then, inspect it for cracks.
  initiation-clamping:
    title: The life does not rest on the clamping of the rivets
    when: initiation is defined and loading.shank_stress is defined
    require: loading.shank_stress <= parameters.credited_clamping
    otherwise: attention
    clause: Software default, for the engineer to confirm
    message: >-
      The life rests on the rivets keeping a clamping of {{ loading.shank_stress | quantity('MPa') }}
      for good. With loose rivets it may be many times shorter.
    action: Assess it with no clamping, or show the clamping by test and raise credited_clamping.
tests:
  a busy notch has used its life:
    materials: &steel
      gusset:
        base: early-mild-steel
        modulus: 195800
        cyclic: {k: 722, n: 0.15}
        strain_life: {sigma_f: 656, b: -0.087, epsilon_f: 0.59, c: -0.58}
    loading: {type: history, values: [0, 70, 25, 95, -40, 30, 0], repeats: 6000/day}
    detail: {kind: notch, material: gusset, notch_factor: 2.4}
    expect:
      initiation.life: [3.0365, 0.2 %]
      initiation.remaining_life: 0
      rule.initiation-life: fail
  a life of 61 years fails once 20 are spent:
    materials: *steel
    loading: {type: history, values: [0, 70, 25, 95, -40, 30, 0], repeats: 300/day}
    detail: {kind: notch, material: gusset, notch_factor: 2.4, installed: 2006-06-01}
    expect:
      initiation.remaining_life: [40.72, 0.2 %]
      rule.initiation-life: fail
  the same life passes when 5 are spent:
    materials: *steel
    loading: {type: history, values: [0, 70, 25, 95, -40, 30, 0], repeats: 300/day}
    detail: {kind: notch, material: gusset, notch_factor: 2.4, installed: 2021-06-01}
    expect:
      initiation.remaining_life: [55.73, 0.2 %]
      rule.initiation-life: pass
      rule.initiation-margin: attention
  # On Basquin's line alone, 2N = (100 / 1000)^(-1 / 0.1) = 1e10, and the life goes as stress^-10.
  # So the margin is (life / 60 years)^0.1 - 1, with 10 years spent and 50 required.
  twice the life that is needed is only 7 % of stress:
    materials: &elastic
      gusset:
        modulus: 200000
        cyclic: {k: 5000, n: 0.1}
        strain_life: {sigma_f: 1000, b: -0.1, epsilon_f: 0.01, c: -1}
    loading: {type: spectrum, ranges: [100], cycles: [5e9], per: 120 years}
    detail: &ten-years {kind: notch, material: gusset, notch_factor: 2, installed: 2016-06-03}
    expect:
      initiation.stress_margin: [0.07177, 0.1 %]
      rule.initiation-life: pass
      rule.initiation-margin: attention
  three times the life is margin enough:
    materials: *elastic
    loading: {type: spectrum, ranges: [100], cycles: [5e9], per: 180 years}
    detail: *ten-years
    expect:
      initiation.stress_margin: [0.11612, 0.1 %]
      rule.initiation-margin: pass
  half of the life fails, and its margin is negative:
    materials: *elastic
    loading: {type: spectrum, ranges: [100], cycles: [5e9], per: 30 years}
    detail: *ten-years
    expect:
      initiation.stress_margin: [-0.06697, 0.1 %]
      rule.initiation-life: fail
