format: 1
id: rust
title: Ties with pack rust, and section loss
version: "1"
extends: every-detail.yaml
parameters:
  section_loss_limit:
    value: 10 %
    clause: &liu "Liu et al., 3.1: the paper's criterion, not a standard's"
  tie_strain_limit:
    value: 0.2 %
    clause: &malerba "Malerba and Sgambi, 6 and Fig. 10: the paper's criterion, not a standard's"
  rust_warning_life:
    value: 10 years
    clause: "Software default: time to plan and pay for a repair"
  survey_safety_factor:
    value: 2
    clause: &own Software default, for the engineer to confirm
  longest_survey_interval:
    value: 6 years
    clause: *own
  first_year_corrosion:
    value: {C1: 1.3 µm, C2: 25 µm, C3: 50 µm, C4: 80 µm, C5: 200 µm, CX: 700 µm}
    clause: "ISO 9223, bare carbon steel: the top of each category"
    checked: false
    known: &second_hand From public secondary sources
  corrosion_exponent:
    value: 0.575
    clause: "ISO 9224, carbon steel: the cautious exponent B2"
    checked: false
    known: *second_hand
  corrosion_steady_after:
    value: 20 years
    clause: ISO 9224
    checked: false
    known: *second_hand
  rust_expansion:
    value: 6
    clause: *own
    checked: false
    known: An estimate. Rust is commonly said to take 2 to 6 times the room of its metal.

derived:
  # Pack rust forces a tie's flats apart whatever the detail is called.
  is_tie: >-
    detail.kind == 'built-up-tie'
    or (derived.riveted and detail.axial_force is defined and detail.pitch is defined)

analyses:
  swelling:
    title: Tie with pack rust, in closed form
    covers: pack rust in ties
    model: rust-swelling
    for: derived.is_tie
    incidental: detail.kind != 'built-up-tie'
    with:
      shape: A
      net_stress: &tension >-
        {{ net_stress.max_stress if net_stress is defined and net_stress.sense | default('') != 'compression'
        else none }}
  swelling_fibre:
    title: Tie with pack rust, by fibre beam
    covers: pack rust in ties
    model: rust-swelling-fibre
    for: derived.is_tie
    incidental: detail.kind != 'built-up-tie'
    with:
      strain_limit: "{{ parameters.tie_strain_limit }}"
      net_stress: *tension
      with_holes: true
      second_order: true
  # A tie may state its corrosivity for the gap alone.
  corrosion:
    title: Section loss
    covers: section loss
    model: section-loss
    supplementary: true
    for: >-
      detail.section_loss is defined or detail.loss_rate is defined
      or (detail.surveys is defined and detail.surveys | selectattr('section_loss', 'defined') | length > 0)
      or ((detail.corrosion_rate is defined or detail.corrosivity is defined)
          and detail.kind != 'built-up-tie')
    with:
      limit: "{{ parameters.section_loss_limit }}"
      category_law: &category_law >-
        {{ {'first_year': parameters.first_year_corrosion[detail.corrosivity],
        'exponent': parameters.corrosion_exponent,
        'steady_after': parameters.corrosion_steady_after}
        if detail.corrosivity is defined else none }}
  swelling_forecast:
    title: Tie with pack rust, by the stricter model and over time
    covers: pack rust in ties
    model: swelling-forecast
    supplementary: true
    for: swelling is defined
    with:
      category_law: *category_law
      rust_expansion: >-
        {{ parameters.rust_expansion if detail.gap_rate is undefined
        and (detail.corrosivity is defined or detail.corrosion_rate is defined) else none }}

rules:
  tie-squash:
    title: The tie's force is below the tensile yield resistance of its net section
    when: swelling_fibre is defined
    require: swelling_fibre.net_force_ratio < 1
    otherwise: fail
    clause: "Malerba and Sgambi, Eq. 8, at the holes: the paper's criterion, not a standard's"
    message: >-
      The force of {{ swelling_fibre.axial_force | quantity('kN') }} is at or above the net section's
      tensile yield resistance of {{ swelling_fibre.net_squash_load | quantity('kN', down=true) }},
      so the tie yields at its holes whatever the gap.
    action: &mend Replace or strengthen the tie, or lower its force.
  tie-gap:
    title: The gap alone has not yielded the flats
    when: swelling_fibre is defined
    require: swelling_fibre.gap < swelling_fibre.unloaded_yield_gap
    otherwise: fail
    clause: *malerba
    message: >-
      The gap of {{ swelling_fibre.gap | quantity('mm') }} is
      {{ 'far ' if swelling_fibre.gap > 2 * swelling_fibre.unloaded_yield_gap else '' }}beyond
      yield: the flats yield at {{ swelling_fibre.unloaded_yield_gap | quantity('mm', down=true) }} with no force at
      all. That is the 0.2 % plastic strain limit, not rupture, but no lower force would pass.
    action: Replace the tie, and look at its rivets for prying.
  tie-capacity-fibre:
    title: The tie's force is within its residual capacity, by fibre beam
    # Where either rule above fails, it has said why.
    when: >-
      swelling_fibre is defined and swelling_fibre.net_force_ratio < 1
      and swelling_fibre.gap < swelling_fibre.unloaded_yield_gap
    require: swelling_fibre.utilisation <= 1
    otherwise: fail
    clause: *malerba
    message: >-
      By fibre beam, the force of {{ swelling_fibre.axial_force | quantity('kN') }} is above the
      residual capacity of {{ swelling_fibre.residual_capacity | quantity('kN', down=true) }}, which is at the
      0.2 % plastic strain limit, not rupture.
    action: *mend
  tie-capacity:
    title: The tie's force is within its residual capacity, in closed form
    when: swelling is defined
    require: swelling.utilisation <= 1
    otherwise: fail
    clause: *malerba
    message: >-
      In closed form, {% if swelling.residual_capacity > 0 %}the force of
      {{ swelling.axial_force | quantity('kN') }} is above the residual capacity of
      {{ swelling.residual_capacity | quantity('kN', down=true) }}, which is at{% else %}the gap leaves no residual
      capacity at{% endif %} the first plastic hinge, not rupture.
    action: >-
      {{ 'Replace or strengthen the tie, or lower its force.' if swelling.residual_capacity > 0
      else 'Replace the tie, and look at its rivets for prying.' }}
  tie-forecast-now:
    title: The gap is not forecast to have reached its limit since it was surveyed
    when: swelling_forecast is defined and swelling_forecast.limit_date is defined
    require: swelling_forecast.years_to_limit > 0
    otherwise: fail
    clause: *malerba
    message: >-
      The gap was within its limit when it was surveyed, but by the forecast it reached the limit on
      {{ swelling_forecast.limit_date }}.
    action: &survey_now Survey it now, and assess it again.
  tie-forecast:
    title: The gap stays within its limit for long enough to plan a repair
    when: >-
      swelling_forecast is defined and swelling_forecast.years_to_limit | default(0) > 0
    require: swelling_forecast.years_to_limit >= parameters.rust_warning_life
    otherwise: attention
    clause: *own
    message: >-
      {% if swelling_forecast.rate > 0 %}The gap grows by {{ swelling_forecast.rate | quantity('mm', 2) }}
      a year{% else %}Rust thins the flats{% endif %}, and the tie reaches
      its limit in {{ swelling_forecast.years_to_limit | down(2) }} years, on
      {{ swelling_forecast.limit_date }}.
    action: Stop the rust, or plan to replace the tie before then.
  tie-surveys:
    title: The gap does not shrink from one survey to the next
    when: swelling_forecast is defined and swelling_forecast.shrinkage is defined
    require: swelling_forecast.shrinkage == 0
    otherwise: attention
    clause: &agree "Software default: rust does not go away"
    message: >-
      The surveys show the gap shrinking, by {{ swelling_forecast.shrinkage | quantity('mm') }} on
      {{ swelling_forecast.shrinkage_date }}. The largest gap,
      {{ swelling_forecast.gap | quantity('mm') }}, is the one assessed.
    action: &measure Measure again at a marked place. If it was repaired, leave out the earlier surveys.
  section-loss:
    title: The section loss is within the limit
    when: corrosion is defined
    require: corrosion.section_loss <= corrosion.limit
    otherwise: fail
    clause: *liu
    message: >-
      Rust has taken {{ (100 * corrosion.section_loss) | figures }} % of the section, which is above the
      limit of {{ (100 * corrosion.limit) | figures }} %.
    action: Replace the member.
  section-loss-forecast-now:
    title: The section loss is not forecast to have reached its limit since it was surveyed
    when: corrosion is defined and corrosion.limit_date is defined
    require: corrosion.years_to_limit > 0
    otherwise: fail
    clause: *liu
    message: >-
      The section loss was within its limit when it was surveyed, but at its rate it reached
      {{ (100 * corrosion.limit) | figures }} % on {{ corrosion.limit_date }}.
    action: *survey_now
  section-loss-forecast:
    title: The section loss stays within its limit for long enough to plan a repair
    when: corrosion is defined and corrosion.years_to_limit | default(0) > 0
    require: corrosion.years_to_limit >= parameters.rust_warning_life
    otherwise: attention
    clause: *own
    message: >-
      The section loss reaches {{ (100 * corrosion.limit) | figures }} % in
      {{ corrosion.years_to_limit | down(2) }} years, on {{ corrosion.limit_date }}.
    action: Clean and paint the member, or plan to replace it before then.
  section-loss-surveys:
    title: The section loss does not shrink from one survey to the next
    when: corrosion is defined and corrosion.shrinkage is defined
    require: corrosion.shrinkage == 0
    otherwise: attention
    clause: *agree
    message: >-
      The surveys show the loss shrinking, by {{ (100 * corrosion.shrinkage) | figures }} % of the
      section on {{ corrosion.shrinkage_date }}. The largest loss,
      {{ (100 * corrosion.section_loss) | figures }} %, is the one assessed.
    action: *measure
  tie-checked:
    title: The tie's force has been assessed
    when: derived.riveted and detail.kind != 'built-up-tie' and detail.axial_force is defined and swelling is undefined
    require: swelling is defined
    otherwise: not-assessed
    clause: *own
    message: An axial_force is stated, and no analysis has assessed it.
    action: Give it the facts of a built-up-tie, or state its stress in place of the force.
  pack-rust:
    title: The pack rust on record has been assessed
    when: >-
      swelling is undefined and detail.kind != 'built-up-tie' and (detail.gap | default(0) > 0
      or (detail.surveys is defined and detail.surveys | map(attribute='gap', default=0) | sum > 0))
    require: swelling is defined
    otherwise: attention
    clause: *own
    message: A gap from pack rust is on record, and no analysis has assessed it.
    action: Assess it as a built-up-tie if it is one. Otherwise, remove the rust and check the rivets.
  rust-survey:
    title: The survey of rust is up to date
    supplementary: true
    when: schedule.rust.due is defined and schedule.rust.interval > 0
    require: not schedule.rust.overdue
    otherwise: attention
    clause: *own
    message: >-
      The last survey of rust is too old to show today's state. The next fell due on
      {{ schedule.rust.due }}.
    action: *survey_now

schedule:
  rust:
    title: Survey of rust
    policy: rust-survey
    for: swelling_forecast is defined or corrosion is defined
    with:
      safety_factor: "{{ parameters.survey_safety_factor }}"
      longest_interval: "{{ parameters.longest_survey_interval }}"

tests:
  the paper's tie with a small gap passes:
    materials: &steel
      rod: {base: early-mild-steel, modulus: 210000, yield_strength: 240}
    detail: {kind: built-up-tie, material: rod, width: 70, thickness: 10, pitch: 350,
      hole_diameter: 16, gap: 1.5, axial_force: 84 kN}
    expect:
      swelling.hinge_pressure: 0.845
      swelling.residual_capacity: 237.8
      swelling_fibre.yield_gap: [2.073, 0.5 %]
      swelling_forecast.years_to_limit: absent
      status: pass
  the fibre beam governs where the closed form would pass:
    materials: *steel
    detail: {kind: built-up-tie, material: rod, width: 70, thickness: 10, pitch: 350,
      hole_diameter: 16, gap: 1.5, axial_force: 168 kN}
    expect: {rule.tie-capacity: pass, rule.tie-capacity-fibre: fail, status: fail}
  a tight tie fails at the tensile yield resistance of its net section:
    materials: *steel
    detail: {kind: built-up-tie, material: rod, width: 70, thickness: 10, pitch: 350,
      hole_diameter: 16, gap: 0, axial_force: 259.2 kN}
    expect: {rule.tie-capacity: pass, rule.tie-squash: fail}
  a gap that opens by a tenth of a millimetre a year needs attention:
    materials: *steel
    detail: {kind: built-up-tie, material: rod, width: 70, thickness: 10, pitch: 350,
      hole_diameter: 16, axial_force: 84 kN,
      surveys: [{date: 2021-06-01, gap: 1}, {date: 2026-06-01, gap: 1.5}]}
    expect:
      swelling_forecast.years_to_limit: [5.73, 1 %]
      schedule.rust.interval: [2.87, 1 %]
      status: attention
  a loss of 10 % is allowed:
    detail: {kind: member, section_loss: 10 %}
    expect: {rule.section-loss: pass}
  a surveyed loss above it is not:
    detail: {kind: member, surveys: [{date: 2025-05-01, section_loss: 10.5 %}]}
    expect: {rule.section-loss: fail}
