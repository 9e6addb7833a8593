# What holds for a detail of any kind, whichever model assesses it.
format: 1
id: every-detail
title: Yield, what is on record, and what follows a failure
version: "1"
methods: [visual, hands-on, magnetic-particle, ultrasound, radiography]
parameters:
  condition_limits:
    value: {attention: 4, fail: 2}
    clause: >-
      Software default, after 23 CFR 650.311(c) and 650.313(q): a rating of 4 or less shortens the
      interval, and one of 2 or less is a critical finding
  crack_safety_factor:
    value: 2
    clause: "Software default: half of a crack's growth life may pass before it is seen to"
  longest_crack_interval:
    value: 6 months
    clause: &default Software default, for the engineer to confirm
  longest_repair_time:
    value: 2 years
    clause: *default
  presumed_notch_factor:
    value: 3
    clause: "Software default: the stress concentration at an open hole"
  least_edge_ratio:
    value: 1.2
    clause: "EN 1993-1-8:2005, Table 3.3: the least edge distance, in diameters of the hole"
    checked: false
    known: From memory
derived:
  # Or a category or a notch factor would let any other name take a rivet hole past its checks.
  riveted: >-
    detail.kind in ['rivet-hole', 'corroded-edge', 'notch', 'built-up-tie']
    or ((detail.detail_category is defined or detail.notch_factor is defined)
        and detail.hole_diameter is defined and not detail.bolted)
  stated_category: none  # A standard's ruleset finds its own among the detail's.
  nominal_stress: detail.loading is defined and loading.basis in ['gross', 'net']
analyses:
  net_stress:
    title: Greatest net stress
    covers: net stress against yield
    model: net-stress
    supplementary: true
    for: >-
      detail.dead_stress is defined or detail.peak_stress is defined or derived.nominal_stress
      or (detail.loading is defined and loading.basis == 'local-elastic' and detail.notch_factor is defined)
  notch_stress:
    title: Net stress that the stress at the notch points to
    covers: stress at the notch against yield
    model: net-stress
    supplementary: true
    for: >-
      detail.loading is defined and not derived.nominal_stress and material.yield_strength is defined
      and (loading.basis == 'local' or detail.notch_factor is undefined)
    with: {presumed_notch_factor: "{{ parameters.presumed_notch_factor }}"}
rules:
  net-yield:
    title: The net stress, as far as it is known, is not above yield
    supplementary: true
    when: net_stress is defined and material.yield_strength is defined
    require: net_stress.max_stress <= material.yield_strength
    otherwise: fail
    clause: >-
      Software default, with no partial factor{{ '' if net_stress.dead_stress_known else '; the live stress alone' }}
    message: >-
      The net stress from {{ 'dead and live load' if net_stress.dead_stress_known else 'live load alone' }}
      is {{ net_stress.max_stress | quantity('MPa') }}{{ ' in ' ~ net_stress.sense if net_stress.sense is defined else '' }},
      above the yield strength of {{ material.yield_strength | quantity('MPa') }}.
    action: Check the stresses and their units. If they are right, strengthen the member or lower its load.
  net-yield-strength:
    title: The yield strength is known
    when: net_stress is defined and material.yield_strength is undefined
    require: material.yield_strength is defined
    otherwise: not-assessed
    clause: *default
    message: >-
      The net stress of {{ net_stress.max_stress | quantity('MPa') }} can't be set against yield, since no
      yield strength is stated.
    action: Give the detail a material that has a yield_strength.
  net-yield-past:
    title: The net section did not yield under past traffic
    supplementary: true
    when: net_stress is defined and net_stress.past_stress is defined and material.yield_strength is defined
    require: net_stress.past_stress <= material.yield_strength
    otherwise: attention
    clause: *default
    message: >-
      Under past traffic the net stress reached {{ net_stress.past_stress | quantity('MPa') }}, above the
      yield strength of {{ material.yield_strength | quantity('MPa') }}.
    action: Inspect the member for permanent deformation and loose rivets.
  notch-yield:
    title: The stress at the notch does not point to yield of the whole section
    supplementary: true
    when: notch_stress is defined
    require: notch_stress.max_stress <= material.yield_strength
    otherwise: not-assessed
    clause: *default
    message: >-
      With a stress concentration of {{ parameters.presumed_notch_factor }}, the stress at the notch points
      to a net stress of {{ notch_stress.max_stress | quantity('MPa') }}, so the whole section may yield.
    action: Assess the detail with its stress on the gross or the net section too.
  loading-cycles:
    title: The loading has stress cycles
    when: detail.loading is defined and loading.max_range == 0 and loading.unstressed is undefined
    require: loading.max_range > 0
    otherwise: not-assessed
    clause: *default
    message: The loading has no stress cycles, so it says nothing of the detail's safety.
    action: Check the gauge, the units and the numbers of cycles.
  crack-found:
    title: Cracks on record
    supplementary: true
    when: detail.inspections != [] and detail.inspections | selectattr('found') | length > 0
    require: not detail.crack_detected
    otherwise: attention
    clause: "Van Maarschalkerwaart, §7: once a crack can be seen, little life remains"
    message: >-
      Crack present, last measured on
      {{ detail.inspections | selectattr('found') | map(attribute='date') | max }}. A life until
      cracking no longer applies to this detail.
    action: >-
      {% if status in ['fail', 'not-assessed'] or schedule.crack_measurement.repair_date is undefined %}Repair
      it now, on {{ structure.assessed }}, unless a new assessment shows that it can wait.
      {% elif schedule.crack_measurement.repair_overdue %}Repair it now: that was due by
      {{ schedule.crack_measurement.repair_date }}.
      {% else %}Repair it by {{ schedule.crack_measurement.repair_date }} at the latest.{% endif %}
      Until then, measure the crack whenever that is due.
  crack-measurement:
    title: The measurement of the detected crack is up to date
    supplementary: true
    when: schedule.crack_measurement.due is defined and schedule.crack_measurement.interval > 0
    require: not schedule.crack_measurement.overdue
    otherwise: attention
    clause: *default
    message: >-
      The crack's size today is only calculated: its measurement fell due on
      {{ schedule.crack_measurement.due }}.
    action: Measure the crack now, and assess it again.
  edge-distance:
    title: The hole is far enough from the edge
    when: >-
      derived.riveted and detail.edge_distance is defined and detail.hole_diameter is defined
      and detail.edge_distance < parameters.least_edge_ratio * detail.hole_diameter
    require: detail.edge_distance >= parameters.least_edge_ratio * detail.hole_diameter
    otherwise: attention
    clause: EN 1993-1-8:2005, Table 3.3
    message: >-
      The hole is less than {{ parameters.least_edge_ratio }} diameters from the edge, so the ligament
      may tear, and a crack would cut it soon.
    action: Inspect the ligament for cracks, and check the rivet's bearing.
  detail-category:
    title: The stated detail category is applied
    supplementary: true
    when: detail.detail_category is defined
    require: derived.stated_category is not none
    otherwise: not-assessed
    clause: *default
    message: The detail category {{ detail.detail_category | join(', ') }} is not applied by this ruleset.
    action: Assess it under the standard that has this category.
  rivets-poor:
    title: No poor rivets are on record
    supplementary: true
    when: "'rivet_condition' in detail.stated"
    require: detail.rivet_condition != 'poor'
    otherwise: attention
    clause: *default
    message: Rivets are recorded as poor, which is loose, missing or badly rusted.
    action: Replace the poor rivets, and inspect their holes for cracks.
  defects-critical:
    title: No critical defect is on record
    when: detail.defects is defined and detail.defects | selectattr('critical') | length > 0
    require: false
    otherwise: fail
    clause: *default
    message: >-
      On record as critical:
      {{ detail.defects | selectattr('critical') | map(attribute='description') | join(' ') }}
    action: "{{ detail.defects | selectattr('critical') | map(attribute='action') | join(' ') }}"
  defects-recorded:
    title: No defect is on record
    when: detail.defects is defined and detail.defects | rejectattr('critical') | length > 0
    require: false
    otherwise: attention
    clause: *default
    message: >-
      On record: {{ detail.defects | rejectattr('critical') | map(attribute='description') | join(' ') }}
    action: "{{ detail.defects | rejectattr('critical') | map(attribute='action') | join(' ') }}"
  condition-critical:
    title: The condition rating is above critical
    supplementary: true
    when: detail.condition_rating is defined
    require: detail.condition_rating > parameters.condition_limits.fail
    otherwise: fail
    clause: Software default, after 23 CFR 650.313(q)
    message: The condition rating is {{ detail.condition_rating }}, which is critical or worse.
    action: Repair or replace the member.
  condition-poor:
    title: The condition rating is above poor
    supplementary: true
    when: detail.condition_rating is defined and detail.condition_rating > parameters.condition_limits.fail
    require: detail.condition_rating > parameters.condition_limits.attention
    otherwise: attention
    clause: Software default, after 23 CFR 650.311(c)
    message: The condition rating is {{ detail.condition_rating }}, which is poor or worse.
    action: Measure the deterioration, assess the member with it, and plan its repair.
  interim-measure:
    title: A failing detail is made safe at once
    when: status == 'fail'
    require: status != 'fail'
    otherwise: fail
    clause: *default
    message: A detail that fails is not shown to be safe under its present traffic.
    action: As an interim measure, restrict the traffic, prop the member or close the bridge.
schedule:
  crack_measurement:
    title: Measurement of the detected crack
    policy: detected-crack
    for: detail.crack_detected
    with:
      safety_factor: "{{ parameters.crack_safety_factor }}"
      longest_interval: "{{ parameters.longest_crack_interval }}"
      repair_within: "{{ parameters.longest_repair_time }}"
  special_inspection:
    title: Special inspection
    policy: at-once
    for: status == 'fail' or (status == 'not-assessed' and detail.crack_detected)
    clause: *default
    with:
      method: hands-on
      reason: The detail is not shown to be safe, so it is inspected at once.
      look_for: From within arm's reach, cracks, yielding, buckling, loose rivets and loss of section.
