# What every later release keeps. tools/surface.py adds to it, and nothing is taken out.
$ rivetwise: [assess, check, compare, count, fit, init, list, schema, show, stock, verify, --version]
$ rivetwise assess: [argument-1!, --ruleset, -o, --output, --json=False, --strict=False, --all-sheets=False]
$ rivetwise check: [argument-1!, --ruleset]
$ rivetwise compare: [argument-1!, --ruleset!, --json=False]
$ rivetwise count: [argument-1!, --channel, --output, -o, --json=False, --sheet, --decimal, --error-code,
  --unit, --modulus, --zero, --sample-rate, --gate, --drift, --residue=half, --yield-strength=235 MPa]
$ rivetwise fit: [argument-1!, --name=tested, --base, --output, -o, --json=False, --sheet, --strain, --stress,
  --cycles, --reversals, --strain-unit, --stress-unit, --modulus, --true, --ranges]
$ rivetwise init: [argument-1, --spreadsheet=False, --bridge]
$ rivetwise list: [argument-1]
$ rivetwise schema: [argument-1!]
$ rivetwise show: [argument-1!]
$ rivetwise stock: [argument-1!, -o!, --output!, --ruleset, --pdf=False, --jobs, --scheduler, --as-of,
  --strict=False]
$ rivetwise verify: [argument-1!, --records, --time-limit]
bridge file: [format, ruleset, units, structure, materials, loadings, details, members, sign_off]
commands: [count, fit]
detail: [id, kind, location, material, loading, installed, inspections, section, fibre, detail_category,
  bolted, connection, bearing_ratio, rivets_slip, rivet_condition, hole_making, member_type, redundant,
  flange_restraint, load_paths, continuous, condition_rating, span, lanes, route, adtt, adtt_sl, adtt_sl_at_opening,
  adtt_sl_limit, stress_source, refined_analysis, defects, peak_stress, thickness, holes, stress_factor,
  dead_stress, surveys, section_loss, net_factor, width, hole_diameter, notch_factor, gap, pitch, axial_force,
  corrosion_rate, corrosivity, bare_since, loss_rate, exposed_faces, gap_rate, head_diameter, load_share,
  gauge, edge_distance, geometry_factors, geometry_file, hidden, inspection_method]
detail.connection takes: [splice-middle-plate, splice-cover-plate, flange-angle, flange-cover-plate, lattice,
  single-shear-gusset, bracing-to-flange, cover-plate-end, other]
detail.corrosivity takes: [C1, C2, C3, C4, C5, CX]
detail.defects: [description!, action!, date, critical]
detail.fibre takes: [bottom, top]
detail.flange_restraint takes: [continuous]
detail.geometry_factors: [size!, factor!]
detail.hole_making takes: [drilled, reamed, punched]
detail.inspections: [date!, method!, beyond_head, beyond_hole, remarks]
detail.member_type takes: [girder, stringer, floor-beam, truss-member, hanger]
detail.rivet_condition takes: [sound, poor]
detail.route takes: [main, secondary, rural]
detail.stress_source takes: [fatigue-truck, weighed-trucks, measured, other]
detail.surveys: [date!, gap, section_loss, remarks]
expressions: [min, max, abs, sqrt, exp, log, round, floor, ceil, interpolate, '| abs', '| default', '|
    first', '| join', '| last', '| length', '| list', '| lower', '| map', '| max', '| min', '| reject',
  '| rejectattr', '| select', '| selectattr', '| sort', '| upper', '| capitalize', '| count', '| d', '|
    replace', '| reverse', '| string', '| title', '| trim', '| unique', '| round', '| format', '| figures',
  '| down', '| quantity', '| sum', '| int', '| float']
facts: [built-up-section, classing, defects, fracture, metal, section]
formats: [catman, excel, hdf5, lvm, matlab, numpy, odisi, parquet, tdms, text, toa5]
geometries: [centre-crack, eccentric-crack, edge-crack, hole-cracks, table]
growth law paris: [constants, bound, threshold]
growth law paris.bound takes: [upper, lower]
growth law paris.constants: [c!, c_lower, m!, units!]
growth law two-stage: [c_a!, m_a!, c_b!, m_b!, units!, threshold]
growth law walker: [constants, bound, threshold, gamma!]
growth law walker.bound takes: [upper, lower]
growth law walker.constants: [c!, c_lower, m!, units!]
growth-laws: [paris, two-stage, walker]
hooks: [rivetwise_commands, rivetwise_damage_models, rivetwise_facts, rivetwise_formats, rivetwise_geometries,
  rivetwise_growth_laws, rivetwise_influence_lines, rivetwise_inspection_policies, rivetwise_loadings,
  rivetwise_materials, rivetwise_member_types, rivetwise_resources, rivetwise_sections, rivetwise_vehicles]
influence line continuous: [spans!, at!, section_modulus, section, fibre!, stiffnesses]
influence line continuous.fibre takes: [bottom, top]
influence line frame: [frame!, track, member!, at, fibre]
influence line frame.fibre takes: [centre, top, bottom, left, right, top-left, top-right, bottom-left,
  bottom-right]
influence line simple-span: [span!, at, section_modulus, section, fibre]
influence line simple-span.fibre takes: [bottom, top]
influence line table: [file!, sheet, position, column, position_unit, unit, area, section_modulus, modulus]
influence-lines: [continuous, frame, simple-span, table]
loading type fe-results: [basis!, includes, file!, sheet, unit, modulus, component, step_columns, point_columns,
  value_columns, load_cases, dead_load!, first_step, groups, repeats!, residue]
loading type fe-results gives: [annual_passages, steps, points, most_stressed]
loading type fe-results.basis takes: [gross, net, local-elastic, local]
loading type fe-results.dead_load takes: [included, excluded]
loading type fe-results.groups: [points!, material]
loading type fe-results.includes takes: [section-loss]
loading type fe-results.residue takes: [half, repeat]
loading type history: [basis, includes, values!, repeats, covers, residue]
loading type history gives: [annual_passages, one_passage, duration]
loading type history.basis takes: [gross, net, local-elastic, local]
loading type history.includes takes: [section-loss]
loading type history.residue takes: [half, repeat]
loading type joint: [vehicles, mix, repeats, tonnage, direction, distribution, residue, dynamic_factor,
  determinant_length, line_speed, ballasted, girder_spacing, impact_share, checked_vehicles, joint!, track,
  transient, level, driven_by, force_tolerance, finer_mesh, time_limit]
loading type joint gives: [level, driven_by, force_difference, worst_hole, annual_passages, dynamic_factor,
  share, diameter, head_diameter, shank_stress, friction, holes, elements, load_steps, imbalance, mesh_checked,
  mesh_change]
loading type joint.direction takes: [worse, forward, backward, both]
loading type joint.driven_by takes: [forces, motions]
loading type joint.dynamic_factor: [source, type, value, highest_speed, speed_share, track_share, critical_speed,
  short_span, long_critical_speed, exponent, track_defects, track_length, load_models, numerator, shift,
  constant, least, most, length_unit, short, short_fall, change_at, long, long_numerator, long_shift,
  ballast_factor, rocking, rail_spacing, share]
loading type joint.dynamic_factor.type takes: [constant, speed, root-span, impact]
loading type joint.level takes: [linear, nonlinear]
loading type joint.residue takes: [half, repeat]
loading type joint.transient: [damping!, highest_frequency]
loading type joint.vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
loading type joint.vehicles.consist: [name, axles, spacings, count, gap]
loading type periods: [periods!, growth]
loading type periods gives: [annual_passages, second_annual_passages, cycles_per_passage, annual_weight,
  standard_mix, only_vehicle, weighed, duration, refined, line_length, span, support_distance, determinant_length,
  dynamic_factor, impact_share, distribution, tracks, meeting, reference_range, reference_range_second,
  reference_range_both, reference_factor, equivalent_weight, second_equivalent_weight, rated_for, unstressed,
  one_passage, growth, first_annual_passages]
loading type periods.periods: [until, loading!]
loading type record: [basis, includes, file!, channel, sheet, decimal, error_codes, unit, calibration,
  modulus, zero, covers, per, sample_rate, repeats, longest_step, residue, gate, drift]
loading type record gives: [samples, missing, cycles, duration, annual_passages, one_passage]
loading type record.basis takes: [gross, net, local-elastic, local]
loading type record.decimal takes: [., ',']
loading type record.includes takes: [section-loss]
loading type record.residue takes: [half, repeat]
loading type spectrum: [basis, includes, ranges, cycles, means, file, sheet, per, class_value, matrix,
  unit, modulus]
loading type spectrum gives: [duration]
loading type spectrum.basis takes: [gross, net, local-elastic, local]
loading type spectrum.class_value takes: [upper, middle]
loading type spectrum.includes takes: [section-loss]
loading type spectrum.matrix takes: [range-mean, mean-range, from-to]
loading type traffic: [vehicles, mix, repeats, tonnage, direction, distribution, residue, dynamic_factor,
  determinant_length, line_speed, ballasted, girder_spacing, impact_share, checked_vehicles, periods,
  growth, rated_for, weigh_in_motion, second_track, meeting, gate, reference, includes, transient, influence,
  traffic]
loading type traffic gives: [annual_passages, second_annual_passages, cycles_per_passage, annual_weight,
  standard_mix, only_vehicle, weighed, duration, refined, line_length, span, support_distance, determinant_length,
  dynamic_factor, impact_share, distribution, tracks, meeting, reference_range, reference_range_second,
  reference_range_both, reference_factor, equivalent_weight, second_equivalent_weight, rated_for, unstressed,
  one_passage, growth, first_annual_passages]
loading type traffic.direction takes: [worse, forward, backward, both]
loading type traffic.dynamic_factor: [source, type, value, highest_speed, speed_share, track_share, critical_speed,
  short_span, long_critical_speed, exponent, track_defects, track_length, load_models, numerator, shift,
  constant, least, most, length_unit, short, short_fall, change_at, long, long_numerator, long_shift,
  ballast_factor, rocking, rail_spacing, share]
loading type traffic.dynamic_factor.type takes: [constant, speed, root-span, impact]
loading type traffic.includes takes: [section-loss]
loading type traffic.influence: [type, spans, at, section_modulus, section, fibre, stiffnesses, frame,
  track, member, span, file, sheet, position, column, position_unit, unit, area, modulus]
loading type traffic.influence.fibre takes: [bottom, top, centre, left, right, top-left, top-right, bottom-left,
  bottom-right]
loading type traffic.influence.type takes: [continuous, frame, simple-span, table]
loading type traffic.periods: [vehicles, mix, repeats, tonnage, until, weigh_in_motion, line_speed]
loading type traffic.periods.vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
loading type traffic.periods.vehicles.consist: [name, axles, spacings, count, gap]
loading type traffic.periods.weigh_in_motion: [file!, sheet, decimal, axles!, spacings, positions, axle_number,
  load_unit, length_unit, speed, speed_unit, gross_weight, only, lightest, faulty, covers, repeats]
loading type traffic.periods.weigh_in_motion.decimal takes: [., ',']
loading type traffic.periods.weigh_in_motion.faulty takes: [refuse, replace]
loading type traffic.reference: [vehicle!, dynamic_factor, exponent]
loading type traffic.reference.dynamic_factor: [source, type, value, highest_speed, speed_share, track_share,
  critical_speed, short_span, long_critical_speed, exponent, track_defects, track_length, load_models,
  numerator, shift, constant, least, most, length_unit, short, short_fall, change_at, long, long_numerator,
  long_shift, ballast_factor, rocking, rail_spacing, share]
loading type traffic.reference.dynamic_factor.type takes: [constant, speed, root-span, impact]
loading type traffic.residue takes: [half, repeat]
loading type traffic.second_track: [vehicles, mix, repeats, tonnage, influence, distribution, direction,
  weigh_in_motion]
loading type traffic.second_track.direction takes: [worse, forward, backward, both]
loading type traffic.second_track.influence: [type, spans, at, section_modulus, section, fibre, stiffnesses,
  frame, track, member, span, file, sheet, position, column, position_unit, unit, area, modulus]
loading type traffic.second_track.influence.fibre takes: [bottom, top, centre, left, right, top-left,
  top-right, bottom-left, bottom-right]
loading type traffic.second_track.influence.type takes: [continuous, frame, simple-span, table]
loading type traffic.second_track.vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
loading type traffic.second_track.vehicles.consist: [name, axles, spacings, count, gap]
loading type traffic.second_track.weigh_in_motion: [file!, sheet, decimal, axles!, spacings, positions,
  axle_number, load_unit, length_unit, speed, speed_unit, gross_weight, only, lightest, faulty, covers,
  repeats]
loading type traffic.second_track.weigh_in_motion.decimal takes: [., ',']
loading type traffic.second_track.weigh_in_motion.faulty takes: [refuse, replace]
loading type traffic.transient: [damping!, highest_frequency]
loading type traffic.vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
loading type traffic.vehicles.consist: [name, axles, spacings, count, gap]
loading type traffic.weigh_in_motion: [file!, sheet, decimal, axles!, spacings, positions, axle_number,
  load_unit, length_unit, speed, speed_unit, gross_weight, only, lightest, faulty, covers, repeats]
loading type traffic.weigh_in_motion.decimal takes: [., ',']
loading type traffic.weigh_in_motion.faulty takes: [refuse, replace]
loadings: [fe-results, history, joint, periods, record, spectrum, traffic]
material: [tensile_strength, yield_strength, modulus, family, paris, toughness, charpy_energy, yield_plateau,
  cyclic, strain_life, base, source, estimates, assumptions]
material.cyclic: [k!, n!]
material.family takes: [wrought-iron, mild-steel]
material.paris: [c!, c_lower, m!, units!]
material.strain_life: [sigma_f!, b!, epsilon_f!, c!]
materials: [early-mild-steel, hercilio-luz-steel, wrought-iron]
member-types: [beam, framed]
mixes: [en1991-2/flm4-local, en1991-2/flm4-long, en1991-2/flm4-medium, en1991-2/heavy, en1991-2/light,
  en1991-2/standard]
model crack-reliability: [geometry!, start, initial_length!, final_size!, paris_c!, stress_scatter, detection,
  repeat_window, sizing_error, target!, fracture_factor]
model crack-reliability gives: [years, failure_probability, reliability_index, target, target_index, best_years,
  start, record_probability, rate_ratio, final_size, found_size, reaches_edge, at_final_size, fracture_checked]
model crack-reliability.detection: [x0!, b!, beyond]
model crack-reliability.detection.beyond takes: [head, hole]
model crack-reliability.initial_length: [distribution, sigma_ln!, median!]
model crack-reliability.initial_length.distribution takes: [lognormal]
model crack-reliability.paris_c: [distribution, sigma_ln!, median!, units!, m]
model crack-reliability.paris_c.distribution takes: [lognormal]
model crack-reliability.start takes: [worst]
model crack-reliability.stress_scatter: [distribution, sigma_ln!, median]
model crack-reliability.stress_scatter.distribution takes: [lognormal]
model damage-equivalence: [reference_range!, category!, gamma_mf!, gamma_ff!, slope!, span_factor!, largest_factor!,
  volume_ratio!, weight_ratio, further_life!, reference_life!, second_track]
model damage-equivalence gives: [safety_level, equivalent_range, equivalence_factor]
model damage-equivalence.second_track: [first_range!, second_range!, second_count, meeting]
model life-index: [analysis!, horizon!, factors!, ratings!, lowest_rating!]
model life-index gives: [index, rating]
model net-stress: [presumed_notch_factor]
model net-stress gives: [max_stress, sense, utilisation, dead_stress_known, past_stress]
model paris: [geometry!, initial_size!, final_size!, pattern, far_size, law, bound, paris, two_stage,
  threshold, load_factor, fracture_factor, presumed_toughness, to_failure]
model paris gives: [remaining_life, years_to_collapse, years, cycles, initial_size, final_size, final_far_size,
  equivalent_range, reference_range, reaches_edge, at_final_size, fracture_checked, critical_size, toughness,
  collapse_size, required_toughness, toughness_ratio, least_years, found_size, found_date, size_today,
  measured_rate, assumed_rate, rate_ratio, cycles_to_edge, edge_crack_size, arrest_cycles, edge_crack_cycles,
  cycles_to_failure, years_to_failure]
model paris.bound takes: [upper, lower]
model paris.law: [type, constants, bound, threshold, c_a, m_a, c_b, m_b, units, gamma]
model paris.law.bound takes: [upper, lower]
model paris.law.constants: [c!, c_lower, m!, units!]
model paris.law.type takes: [paris, two-stage, walker]
model paris.paris: [c!, c_lower, m!, units!]
model paris.pattern takes: [symmetric, two-tip, one-sided]
model paris.two_stage: [c_a!, m_a!, c_b!, m_b!, units!]
model rust-swelling: [net_stress, shape]
model rust-swelling gives: [utilisation, residual_capacity, axial_force, gap, hinge_gap, hinge_pressure,
  collapse_gap, collapse_pressure, unloaded_hinge_gap, squash_load, force_ratio]
model rust-swelling-fibre: [net_stress, strain_limit!, with_holes, second_order]
model rust-swelling-fibre gives: [utilisation, residual_capacity, axial_force, gap, yield_gap, yield_pressure,
  plastic_strain, pressure, prying_force, unloaded_yield_gap, net_squash_load, net_force_ratio]
model rust-swelling.shape takes: [A, B]
model s-n: [category, reference_cycles!, branches!, gamma_mf!, gamma_ff!, range_factors, gate, failure_damage,
  levels, level, factors_left_out, limit_cycles, limit_range, peak, section, stress_rise, tension_screen,
  compression_share, minimum_share, summation, opening_share, growth_limit]
model s-n gives: [remaining_life, damage_to_date, annual_damage, total_life, age, category, gamma_mf,
  range_factor, max_range, effective_range, peak_range, fatigue_limit, infinite_life, raised_life, raised_damage]
model s-n.branches: [slope!, constant, end_cycles, end_range]
model s-n.peak: [of_largest!, of_effective, gate]
model s-n.section takes: [net, net-or-gross]
model s-n.summation takes: [continuous, yearly]
model section-loss: [category_law, limit!]
model section-loss gives: [section_loss, limit, years_to_limit, limit_date, rate, rate_basis, forecast_today,
  shrinkage, shrinkage_date]
model section-loss.category_law: [first_year!, exponent!, steady_after!]
model strain-life: [mean_stress, failure_damage, required_life]
model strain-life gives: [remaining_life, stress_margin, life, annual_damage, damage_to_date, local_stress_range,
  local_strain_range, worst_group, worst_point]
model strain-life.mean_stress takes: [none, morrow, swt]
model swelling-forecast: [category_law, rust_expansion]
model swelling-forecast gives: [years_to_limit, governing_model, limit_gap, gap, limit_date, rate, rate_basis,
  forecast_today, shrinkage, shrinkage_date]
model swelling-forecast.category_law: [first_year!, exponent!, steady_after!]
models: [crack-reliability, damage-equivalence, life-index, net-stress, paris, rust-swelling, rust-swelling-fibre,
  s-n, section-loss, strain-life, swelling-forecast]
policies: [at-once, crack-growth, detected-crack, fixed, remaining-life, risk, rust-survey]
policy at-once: [method, reason!, look_for]
policy crack-growth: [safety_factor, critical_safety_factor, longest_interval, method, hidden_method,
  visible_length, analysis]
policy crack-growth gives: [growth_life]
policy detected-crack: [safety_factor!, longest_interval!, repair_within!]
policy detected-crack gives: [repair_date, repair_overdue]
policy fixed: [interval!, method, reason, look_for]
policy remaining-life: [analysis!, safety_factor!, round_up_to, longest_interval, method, look_for]
policy risk: [method, horizon, shortest_interval, analysis]
policy risk gives: [planned_inspections, holds_target]
policy rust-survey: [safety_factor!, longest_interval!]
resources: [rivetwise]
result: [format, status, scope, structure, units, sign_off, ruleset, loadings, details, remedies, notes,
  inputs, versions]
result Analysis: [id, title, source, settings, labels, model, clause, covers, supplementary, superseded,
  values, working, listings, notes]
result Detail: [id, kind, location, status, crack_detected, material, loading, facts, properties, inspections,
  analyses, findings, schedule, notes, member, inspection]
result Fact: [name, value, standing]
result Finding: [rule, outcome, title, clause, message, action, requirement, evidence]
result Input: [name, role, sha256, size]
result Inspection: [id, last, due, interval, later_interval, method, reason]
result Listing: [title, columns, rows]
result Loading: [id, title, source, settings, labels, type, values, working, listings, notes, basis]
result Member: [type, group, settings, place, places_screened, places_assessed, axis]
result Note: [kind, text]
result Parameter: [value, clause, checked, known, used]
result Planned: [id, title, source, settings, labels, last, due, policy, clause, last_inspection, values,
  working, listings, notes, interval, later_interval, method, reason, look_for, crack_length]
result Plugin: [plugin, package, version]
result Property: [material, name, value, source, standing]
result Quantity: [value, unit, unbounded, negative]
result Remedy: [kind, status, text, reduction, method]
result Ruleset: [id, title, version, extends, written_in, chosen, parameters]
result Scope: [covers, not_checked, left_out]
result Step: [title, symbol, result, formula, terms, source]
result Versions: [rivetwise, plugins]
rivetwise: [Analysis, AnalysisResult, Array, Axis, Basis, Block, Calculation, Case, Cell, Choice, Circle,
  Clock, Column, Command, CommandContext, Context, Contour, Crack, CrackGrowth, CrackLife, CrossSectionEntry,
  Cycles, CyclicConstants, DAYS_A_YEAR, DamageModel, Date, DecimalMark, Declaration, DetailResult, DetailStress,
  Dimension, Distance, Duration, DynamicFactor, Elastic, FactSet, Factor, FatigueProperties, Figure, File,
  Finding, Fleet, Force, Geometry, GrowthLaw, GrowthRate, Influence, InfluenceType, InputError, Inspection,
  InspectionPolicy, Label, Length, Listing, Loading, LoadingResult, LoadingType, Marker, Material, Measure,
  MemberType, Message, MetalProperties, Method, MissingFact, Mix, Modulus, Name, NetSectionFacts, NotAssessable,
  Note, Nothing, Number, NumberRows, OneOf, Outline, Passage, PerCent, Period, Place, Places, Plan, PlannedInspection,
  Plot, PluginError, Point, Position, Problem, Problems, Property, Rate, ReadOptions, ReadingScale, Relief,
  Remedy, Resources, Result, Row, Section, SectionFacts, SectionLoss, Series, Share, Sheet, Sketch, Source,
  Span, Spectrum, Speed, SpreadLoad, Step, StrainLifeConstants, Strength, Stress, StressMeaning, Structure,
  SurveyFacts, SurveyReading, Table, TableFormat, Tensile, TextChunk, TextFile, Traffic, TrafficRun, Transient,
  Value, Vehicle, Year, Yielding, assess, calendar_year, cell_kind, count_cycles, detail_stress, find_column,
  hookimpl, is_unit, numbers_in, printable, quote, significant_figures, split_quantity, suggest, unit_factor,
  where_is, years_between]
rivetwise.Analysis: [figures, handover, listings, notes, values, working]
rivetwise.Analysis(): ['*', values, working, notes, listings, figures, handover]
rivetwise.AnalysisResult: [calculation, clause, covers, id, labels, listings, model, notes, settings,
  slow, source, superseded, supplementary, title, values, working]
rivetwise.Axis: [label, limits, log, unit]
rivetwise.Axis(): [label!, unit=, '*', log=False, limits]
rivetwise.Block: [clock, progress, step, times, values]
rivetwise.Block(): [values!, '*', times, clock=seconds, step, progress=1.0]
rivetwise.Calculation: [figures, listings, notes, values, working]
rivetwise.Calculation(): ['*', values, working, notes, listings, figures]
rivetwise.Case: [analyses, context, crack, facts, id, inspections, installed, loading, material, methods_as_good_as,
  note, peek_material, source_of, status_only]
rivetwise.Case.analyses(): [model, '*']
rivetwise.Case.crack(): [geometry!, '*']
rivetwise.Case.facts(): [declaration!, '*']
rivetwise.Case.material(): [properties!, name, '*']
rivetwise.Case.methods_as_good_as(): [method!, '*']
rivetwise.Case.note(): [note!, '*']
rivetwise.Case.peek_material(): [name!, '*']
rivetwise.Case.source_of(): [settings, '*']
rivetwise.Choice: [type]
rivetwise.Choice(): [type!]
rivetwise.Circle: [centre, diameter, style]
rivetwise.Circle(): [centre!, diameter!, '*', style=hole]
rivetwise.Column: [key, name, role, statistic, title, unit]
rivetwise.Column(): [name!, unit=, '*', title=, role=channel, statistic=]
rivetwise.Command: [name, run, summary]
rivetwise.Command(): ['*', name!, summary!, run!]
rivetwise.CommandContext: [check_output, files, record, source, table, write]
rivetwise.CommandContext(): ['*']
rivetwise.CommandContext.check_output(): [path!, suffixes!, '*']
rivetwise.CommandContext.files(): [pattern!, '*']
rivetwise.CommandContext.record(): [kind!, name!, '*']
rivetwise.CommandContext.source(): [path!, options, '*']
rivetwise.CommandContext.table(): [path!, sheet, '*']
rivetwise.CommandContext.write(): [path!, data!, '*']
rivetwise.Context: [entry, files, folder, in_entry, installed, loading, material, methods, names, once,
  record, rows, source, structure, table]
rivetwise.Context.entry(): [section!, name!, declaration!, '*']
rivetwise.Context.files(): [pattern!, '*']
rivetwise.Context.in_entry(): [section!, name!, error!, '*']
rivetwise.Context.installed(): [kind!, '*']
rivetwise.Context.loading(): [name!, '*']
rivetwise.Context.material(): [name!, properties!, '*']
rivetwise.Context.names(): [section!, '*']
rivetwise.Context.once(): [key!, make!, '*']
rivetwise.Context.record(): [kind!, name!, '*']
rivetwise.Context.rows(): [path!, row!, sheet, '*']
rivetwise.Context.source(): [path!, options, '*']
rivetwise.Context.table(): [path!, sheet, '*']
rivetwise.Contour: [labels, points, quantity, title, triangles, values]
rivetwise.Contour(): [title!, quantity!, points!, triangles!, values!, '*', labels]
rivetwise.Crack: [edge, explain, factor, figures, from_edge, head_radius, hole_radius, largest, limited_by,
  listings, notes, require, smallest, smooth, values, width, working]
rivetwise.Crack(): ['*', values, working, notes, listings, figures, factor!, smallest!, largest!, edge!,
  limited_by=, smooth=True, explain, hole_radius=0.0, head_radius, from_edge=False, width]
rivetwise.Crack.require(): [sizes, '*']
rivetwise.CrackGrowth: [GIVES, crack, detected, fracture_checked, law, lives, missed, reaches_edge, to_critical,
  values]
rivetwise.CrackGrowth(): ['*', crack!, missed!, detected, to_critical, fracture_checked=False, law=]
rivetwise.CrackLife: [critical, final_size, initial_size, measured, remaining, years, years_from]
rivetwise.CrackLife(): ['*', initial_size!, final_size!, years!, critical=False, measured, remaining,
  years_from]
rivetwise.CrossSectionEntry: [angles, battens, bottom_covers, built, channel, cover_counts, covers, depth,
  facts_at, flange, flat, holes, lacing, mass, parts, rivets, shape, spacing, top_covers, web]
rivetwise.CrossSectionEntry(): [shape!, web, angles, depth, spacing, covers, top_covers, bottom_covers,
  lacing, battens, flange, flat, channel, parts, holes, rivets!, mass]
rivetwise.CrossSectionEntry().channel: [web!, flange!, area!, iy!, iz!, centroid!, toes]
rivetwise.CrossSectionEntry().channel.toes takes: [out, in]
rivetwise.CrossSectionEntry().holes: [through!, y, z]
rivetwise.CrossSectionEntry().parts: [plate, upright, angle, toes, y, z]
rivetwise.CrossSectionEntry().parts.toes takes: [up-left, up-right, down-left, down-right]
rivetwise.CrossSectionEntry().rivets: [hole_diameter!, head_diameter, back_mark, outstanding_back_mark,
  pitch, stagger, lines, gauge]
rivetwise.CrossSectionEntry().shape takes: [i, box, tee, angles, flats, channels, parts]
rivetwise.CrossSectionEntry.built(): ['*', top_covers, bottom_covers, lost]
rivetwise.Cycles: [counts, means, ranges]
rivetwise.Cycles(): [ranges!, means!, counts!, '*']
rivetwise.CyclicConstants: [k, n]
rivetwise.CyclicConstants(): [k!, n!]
rivetwise.DamageModel: [facts, gives, name, properties, run, settings, slow, source, summary]
rivetwise.DamageModel(): ['*', name!, summary!, source!, facts!, settings!, properties, gives!, run!,
  slow=False]
rivetwise.DetailResult: [all_notes, analyses, crack_detected, facts, findings, id, inspection, inspections,
  kind, loading, location, material, member, notes, properties, schedule, status, valid_analyses]
rivetwise.DetailResult.all_notes(): ['*']
rivetwise.DetailStress: [dead_scale, dead_stress, extremes, from_loading, loading, means, plate, ranges,
  scale, working]
rivetwise.DetailStress(): [loading!, scale!, dead_scale!, working!, plate, '*']
rivetwise.DetailStress.dead_stress(): [case!, '*']
rivetwise.DetailStress.extremes(): [spectra!, '*']
rivetwise.DetailStress.means(): [case!, spectrum!, dead_factor=1.0, '*']
rivetwise.DetailStress.ranges(): [spectrum!, '*']
rivetwise.Dimension: [end, label, offset, start]
rivetwise.Dimension(): [start!, end!, offset!, '*', label=]
rivetwise.Elastic: [modulus]
rivetwise.Elastic(): [modulus!]
rivetwise.FactSet: [facts, implies, name, properties, summary]
rivetwise.FactSet(): ['*', name!, summary!, facts, properties, implies]
rivetwise.FatigueProperties: [cyclic, cyclic_curve, life_curve, modulus, strain_life]
rivetwise.FatigueProperties(): [modulus!, cyclic!, strain_life!]
rivetwise.FatigueProperties().cyclic: [k!, n!]
rivetwise.FatigueProperties().strain_life: [sigma_f!, b!, epsilon_f!, c!]
rivetwise.FatigueProperties.cyclic_curve(): ['*']
rivetwise.FatigueProperties.life_curve(): ['*']
rivetwise.Finding: [action, clause, evidence, message, outcome, requirement, rule, title]
rivetwise.Fleet: [mix, repeats, tonnage, vehicles]
rivetwise.Fleet(): [vehicles, mix, repeats, tonnage]
rivetwise.Fleet().vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
rivetwise.Fleet().vehicles.consist: [name, axles, spacings, count, gap]
rivetwise.Geometry: [build, facts, name, source, summary]
rivetwise.Geometry(): ['*', name!, summary!, source!, facts!, build!]
rivetwise.GrowthLaw: [build, name, properties, settings, source, summary]
rivetwise.GrowthLaw(): ['*', name!, summary!, source!, settings!, properties, build!]
rivetwise.GrowthRate: [figures, listings, notes, per_cycle, uses_ratio, values, working]
rivetwise.GrowthRate(): ['*', values, working, notes, listings, figures, per_cycle!, uses_ratio=True]
rivetwise.Influence: [basis, dead_stress, figures, history, listings, notes, ordinates, positions, refined,
  simple_span, values, vehicle_listings, working]
rivetwise.Influence(): ['*', values, working, notes, listings, figures, positions!, ordinates!, basis=gross,
  simple_span, refined=False, dead_stress, history, vehicle_listings]
rivetwise.InfluenceType: [name, run, run_in_time, settings, source, summary]
rivetwise.InfluenceType(): ['*', name!, summary!, settings!, run!, source=, run_in_time]
rivetwise.InputError: [about, problems]
rivetwise.InputError(): [problems!, '*', where=, field=]
rivetwise.InputError.about(): [subject!, where=, '*']
rivetwise.Inspection: [beyond_head, beyond_hole, date, found, method, remarks]
rivetwise.Inspection(): [date!, method!, beyond_head, beyond_hole, remarks]
rivetwise.InspectionPolicy: [facts, gives, name, plan, settings, source, summary]
rivetwise.InspectionPolicy(): ['*', name!, summary!, source=, facts!, settings!, gives, plan!]
rivetwise.Label: [at, text]
rivetwise.Label(): [at!, text!, '*']
rivetwise.Listing: [columns, rows, title]
rivetwise.Listing(): [title!, columns!, rows!, '*']
rivetwise.Loading: [accumulated, basis, dead_stress, figures, growth, includes, listings, notes, periods,
  points, spectrum, stretches, values, volumes, working, years_for, years_until]
rivetwise.Loading(): ['*', values, working, notes, listings, figures, spectrum!, basis=gross, includes,
  periods, growth=0.0, dead_stress, points]
rivetwise.Loading.accumulated(): [annual!, start!, end!, '*']
rivetwise.Loading.stretches(): [start!, end!, '*']
rivetwise.Loading.volumes(): [today!, years=inf, '*']
rivetwise.Loading.years_for(): [volume!, '*']
rivetwise.Loading.years_until(): [annual!, amount!, today!, '*']
rivetwise.LoadingResult: [basis, calculation, id, labels, listings, notes, settings, source, title, type,
  values, working]
rivetwise.LoadingType: [check, defaults_from, gives, name, run, screen, section, settings, slow, source,
  summary]
rivetwise.LoadingType(): ['*', name!, summary!, settings!, run!, gives, source=, slow=False, check, defaults_from,
  section, screen]
rivetwise.Marker: [label, x, y]
rivetwise.Marker(): [label!, '*', x, y]
rivetwise.Material: [name, properties, summary]
rivetwise.Material(): ['*', name!, summary!, properties!]
rivetwise.Measure: [bare_us, example, unit]
rivetwise.Measure(): [unit!, example=, '*', bare_us]
rivetwise.MemberType: [gives, keys, members, name, places, section, settings, summary]
rivetwise.MemberType(): ['*', name!, summary!, settings!, places!, keys!, gives, section, members]
rivetwise.Message: [joined, template, values, worded]
rivetwise.Message.worded(): [spelling!, '*']
rivetwise.MetalProperties: [family, modulus, tensile_strength, yield_strength]
rivetwise.MetalProperties(): [tensile_strength!, yield_strength!, modulus!, family]
rivetwise.MetalProperties().family takes: [wrought-iron, mild-steel]
rivetwise.MissingFact: [about, problems]
rivetwise.MissingFact(): [problems!, '*', where=, field=]
rivetwise.MissingFact.about(): [subject!, where=, '*']
rivetwise.Mix: [checked, known, name, repeats, shares, source, summary]
rivetwise.Mix(): ['*', name!, summary!, source!, checked=False, known=, shares!, repeats]
rivetwise.NetSectionFacts: [hole_diameter, holes, width]
rivetwise.NetSectionFacts(): [width!, hole_diameter!, holes]
rivetwise.NotAssessable: [reason]
rivetwise.Note: [kind, text]
rivetwise.Note(): [kind!, text!, '*']
rivetwise.NumberRows: [lines, numbers]
rivetwise.NumberRows(): [lines!, numbers!, '*']
rivetwise.OneOf: [kind]
rivetwise.OneOf(): [kind!, '*']
rivetwise.Outline: [points, style]
rivetwise.Outline(): [points!, '*', style=line]
rivetwise.Passage: [backward, busier, count, dynamics, factor, history, name, severity, speed, vehicle,
  way]
rivetwise.Passage(): [vehicle!, backward!, count!, history!, dynamics!, speed!, severity!, '*']
rivetwise.Passage.busier(): [times!, '*']
rivetwise.Period: [spectrum, until]
rivetwise.Period(): [until!, spectrum!, '*']
rivetwise.Place: [facts, influence, name]
rivetwise.Place(): [name!, facts!, influence!, '*']
rivetwise.Places: [axis, dead, figures, listings, notes, ordinates, places, positions, simple_span, values,
  weights, working]
rivetwise.Places(): ['*', values, working, notes, listings, figures, places!, positions!, ordinates!,
  weights!, dead, simple_span, axis]
rivetwise.Plan: [accepts, at_once, crack_length, entered_in, figures, interval, later_interval, listings,
  look_for, method, notes, reason, since, values, working]
rivetwise.Plan(): ['*', values, working, notes, listings, figures, interval!, later_interval, method!,
  reason!, accepts, since, look_for=, crack_length, entered_in=inspections, at_once=False]
rivetwise.PlannedInspection: [calculation, clause, crack_length, due, id, interval, labels, last, last_inspection,
  later_interval, listings, look_for, method, notes, policy, reason, recurring_interval, settings, source,
  title, values, working]
rivetwise.Plot: [markers, series, title, x, y]
rivetwise.Plot(): [title!, x!, y!, series!, '*', markers]
rivetwise.Point: [group, label, material, name, quantity, spectrum]
rivetwise.Point(): [group!, label!, spectrum!, '*', quantity=stress, material]
rivetwise.Problem: [field, message, subject, where]
rivetwise.Problem(): [message!, where=, subject=, field=, '*']
rivetwise.Problems: [add, gathering, raise_any, take]
rivetwise.Problems(): ['*']
rivetwise.Problems.add(): [message!, where=, subject=, field=, '*']
rivetwise.Problems.gathering(): [subject=, where=, '*']
rivetwise.Problems.raise_any(): ['*']
rivetwise.Problems.take(): [error!, '*']
rivetwise.Property: [source, standing, value]
rivetwise.Property(): [value!, source!, standing!, '*']
rivetwise.ReadOptions: [decimal, sheet]
rivetwise.ReadOptions(): ['*', sheet, decimal]
rivetwise.ReadingScale: [of_quantity, of_unit, quantity, size]
rivetwise.ReadingScale(): [quantity!, size!, '*']
rivetwise.Relief(): ['*']
rivetwise.Remedy: [kind, method, reduction, status, text]
rivetwise.Resources: [name, rulesets, summary, templates]
rivetwise.Resources(): ['*', name!, summary!, rulesets, templates]
rivetwise.Result: [detail, details, loadings, notes, remedies, status, structure, to_json, write]
rivetwise.Result.detail(): [id!, '*']
rivetwise.Result.remedies(): [id!, '*']
rivetwise.Result.to_json(): ['*']
rivetwise.Result.write(): [paths, '*', all_sheets=False]
rivetwise.Row: [cells, line, typed]
rivetwise.Row(): [line!, cells!, typed!, '*']
rivetwise.Section: [describe, entry, gives, name, summary]
rivetwise.Section(): ['*', name!, summary!, entry!, describe, gives]
rivetwise.SectionFacts: [dead_stress, hole_diameter, holes, largest_loss, loss_step, net_factor, readings,
  section_loss, stress_factor, surveys, width]
rivetwise.SectionFacts(): [stress_factor, dead_stress, surveys, section_loss, net_factor, width!, hole_diameter!,
  holes]
rivetwise.SectionFacts().surveys: [date!, gap, section_loss, remarks]
rivetwise.SectionFacts.largest_loss(): [case!, '*']
rivetwise.SectionFacts.readings(): [case!, name!, stated, '*']
rivetwise.Series: [label, style, x, y]
rivetwise.Series(): [label!, x!, y!, '*', style=line]
rivetwise.Sheet: [add, steps, terms]
rivetwise.Sheet(): [terms, '*']
rivetwise.Sheet.add(): [title!, symbol!, result!, formula=, source=, '*']
rivetwise.Sketch: [shapes, title]
rivetwise.Sketch(): [title!, shapes!, '*']
rivetwise.Source: [blocks, columns, decimal, notes, numbers, numbers_of, path, rows, where]
rivetwise.Source(): [path!, columns!, '*']
rivetwise.Source.blocks(): [column!, '*']
rivetwise.Source.numbers(): [columns!, only, '*']
rivetwise.Source.numbers_of(): [rows!, columns!, only, '*']
rivetwise.Source.rows(): ['*']
rivetwise.Source.where(): [line!, column!, '*']
rivetwise.Spectrum: [annual_cycles, counts, equivalent_range, max_range, means, moment, ranges]
rivetwise.Spectrum(): [ranges!, counts!, means, '*']
rivetwise.Spectrum.equivalent_range(): [exponent=3, '*']
rivetwise.Spectrum.moment(): [exponent!, '*']
rivetwise.SpreadLoad: [end, intensity, start]
rivetwise.SpreadLoad(): [intensity!, start!, end!, '*']
rivetwise.Step: [formula, result, source, symbol, terms, title]
rivetwise.Step(): [title!, symbol!, result!, formula=, terms, source=, '*']
rivetwise.StrainLifeConstants: [b, c, epsilon_f, sigma_f]
rivetwise.StrainLifeConstants(): [sigma_f!, b!, epsilon_f!, c!]
rivetwise.StressMeaning: [basis, includes]
rivetwise.StressMeaning(): [basis, includes]
rivetwise.StressMeaning().basis takes: [gross, net, local-elastic, local]
rivetwise.StressMeaning().includes takes: [section-loss]
rivetwise.Structure: [assessed, built, location, name, owner, reference, use]
rivetwise.Structure(): [name!, use!, built!, assessed!, owner, location, reference]
rivetwise.Structure().use takes: [railway, road, foot, other]
rivetwise.SurveyFacts: [largest_loss, loss_step, readings, section_loss, surveys]
rivetwise.SurveyFacts(): [surveys, section_loss]
rivetwise.SurveyFacts().surveys: [date!, gap, section_loss, remarks]
rivetwise.SurveyFacts.largest_loss(): [case!, '*']
rivetwise.SurveyFacts.readings(): [case!, name!, stated, '*']
rivetwise.SurveyReading: [date, dated, value]
rivetwise.SurveyReading(): [date!, value!, dated=True, '*']
rivetwise.Table: [columns, notes, quantities, rows, where]
rivetwise.Table(): [columns!, rows!, where!, notes, '*']
rivetwise.Table.quantities(): [index!, '*']
rivetwise.TableFormat: [general, name, open, recognises, summary]
rivetwise.TableFormat(): ['*', name!, summary!, recognises!, open!, general=False]
rivetwise.Tensile: [tensile_strength]
rivetwise.Tensile(): [tensile_strength!]
rivetwise.TextChunk: [data, first_line, lines, progress]
rivetwise.TextChunk(): [data!, first_line!, lines!, progress!, '*']
rivetwise.TextFile: [chunks, code_page, decoded, head, lines, path, recognises]
rivetwise.TextFile(): [path!, '*']
rivetwise.TextFile.chunks(): ['*']
rivetwise.TextFile.head(): ['*']
rivetwise.TextFile.lines(): ['*']
rivetwise.Traffic: [ballasted, checked_vehicles, determinant_length, direction, distribution, dynamic_factor,
  dynamics, flows, girder_spacing, impact_share, in_time, line_speed, mix, passages_of, repeats, residue,
  run, site, tonnage, vehicle, vehicles]
rivetwise.Traffic(): [vehicles, mix, repeats, tonnage, direction, distribution, residue, dynamic_factor,
  determinant_length, line_speed, ballasted, girder_spacing, impact_share, checked_vehicles]
rivetwise.Traffic().direction takes: [worse, forward, backward, both]
rivetwise.Traffic().dynamic_factor: [source, type, value, highest_speed, speed_share, track_share, critical_speed,
  short_span, long_critical_speed, exponent, track_defects, track_length, load_models, numerator, shift,
  constant, least, most, length_unit, short, short_fall, change_at, long, long_numerator, long_shift,
  ballast_factor, rocking, rail_spacing, share]
rivetwise.Traffic().dynamic_factor.type takes: [constant, speed, root-span, impact]
rivetwise.Traffic().residue takes: [half, repeat]
rivetwise.Traffic().vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
rivetwise.Traffic().vehicles.consist: [name, axles, spacings, count, gap]
rivetwise.Traffic.dynamics(): [site!, vehicle!, '*']
rivetwise.Traffic.flows(): [context!, '*']
rivetwise.Traffic.passages_of(): [site!, flow!, runner!, severity, '*']
rivetwise.Traffic.run(): [over!, context!, '*', severity, simple_span]
rivetwise.Traffic.site(): [simple_span, '*']
rivetwise.Traffic.vehicle(): [name!, field!, context!, '*']
rivetwise.TrafficRun: [listings, notes, passages, working, worst]
rivetwise.TrafficRun(): [passages!, notes!, '*']
rivetwise.Transient: [damping, highest_frequency]
rivetwise.Transient(): [damping!, highest_frequency]
rivetwise.Value: [unit, value]
rivetwise.Value(): [value!, unit=, '*']
rivetwise.Vehicle: [adverse_only, axles, checked, follower, known, length, name, offsets, remark, scaled,
  source, spacings, speed, spread, summary, use, weight]
rivetwise.Vehicle(): ['*', name!, summary!, source!, checked=False, known=, axles!, spacings!, spread,
  adverse_only=False, follower, speed, length, use, remark=]
rivetwise.Vehicle.scaled(): [factor!, '*']
rivetwise.Yielding: [yield_strength]
rivetwise.Yielding(): [yield_strength!]
rivetwise.assess(): [path!, ruleset, '*']
rivetwise.calendar_year(): [day!, '*']
rivetwise.cell_kind(): [cell!, '*']
rivetwise.count_cycles(): [array!, '*', residue=half, threads]
rivetwise.detail_stress(): [case!, basis!, '*']
rivetwise.find_column(): [columns!, wanted!, '*', field!, alias, by_number=True, if_missing=]
rivetwise.is_unit(): [text!, '*']
rivetwise.mechanics: [Array, OutOfRange]
rivetwise.mechanics.corrosion: [CorrosionLaw, FibreBeam, Flat, HingedFlat, Tie]
rivetwise.mechanics.corrosion.CorrosionLaw: [age_at, amount, exponent, first_year, rate, steady_after]
rivetwise.mechanics.corrosion.CorrosionLaw(): [first_year!, exponent=1.0, steady_after=1.0, '*']
rivetwise.mechanics.corrosion.CorrosionLaw.age_at(): [amount!, '*']
rivetwise.mechanics.corrosion.CorrosionLaw.amount(): [age!, '*']
rivetwise.mechanics.corrosion.CorrosionLaw.rate(): [age!, '*']
rivetwise.mechanics.corrosion.FibreBeam: [at_gap, at_strain, flat, hole, net_share, residual_ratio, second_order,
  stations, yields_in_tension]
rivetwise.mechanics.corrosion.FibreBeam(): [flat!, hole!, second_order!, stations=96, '*']
rivetwise.mechanics.corrosion.FibreBeam.at_gap(): [force_ratio!, gap!, '*']
rivetwise.mechanics.corrosion.FibreBeam.residual_ratio(): [gap!, plastic_strain!, '*']
rivetwise.mechanics.corrosion.FibreBeam.yields_in_tension(): [force_ratio!, '*']
rivetwise.mechanics.corrosion.Flat: [inertia, modulus, pitch, plastic_moment, prying_force, thickness,
  width, yield_strength]
rivetwise.mechanics.corrosion.Flat(): ['*', width!, thickness!, pitch!, modulus!, yield_strength!]
rivetwise.mechanics.corrosion.Flat.prying_force(): [pressure!, '*']
rivetwise.mechanics.corrosion.HingedFlat: [curve, flat, hinge_gap, knees, moment, residual_ratio, shape]
rivetwise.mechanics.corrosion.HingedFlat(): [flat!, shape!, '*']
rivetwise.mechanics.corrosion.HingedFlat.curve(): [force_ratio!, widest!, '*']
rivetwise.mechanics.corrosion.HingedFlat.hinge_gap(): [force_ratio!, '*']
rivetwise.mechanics.corrosion.HingedFlat.knees(): [force_ratio!, '*']
rivetwise.mechanics.corrosion.HingedFlat.moment(): [force_ratio!, '*']
rivetwise.mechanics.corrosion.HingedFlat.residual_ratio(): [gap!, '*']
rivetwise.mechanics.corrosion.Tie: [flat, force, force_ratio, gap, loss, yield_resistance]
rivetwise.mechanics.corrosion.Tie(): ['*', flat!, force!, gap!, loss=0.0]
rivetwise.mechanics.fatigue: [CycleCounter, Cycles, CyclicCurve, Residue, SnBranch, SnCurve, StrainLifeCurve,
  count_cycles, equivalent_range]
rivetwise.mechanics.fatigue.CycleCounter: [add, finish]
rivetwise.mechanics.fatigue.CycleCounter(): ['*']
rivetwise.mechanics.fatigue.CycleCounter.add(): [array!, '*']
rivetwise.mechanics.fatigue.CycleCounter.finish(): [residue=half, '*']
rivetwise.mechanics.fatigue.Cycles: [counts, means, ranges]
rivetwise.mechanics.fatigue.Cycles(): [ranges!, means!, counts!, '*']
rivetwise.mechanics.fatigue.CyclicCurve: [k, modulus, n, neuber, strain, stress]
rivetwise.mechanics.fatigue.CyclicCurve(): [modulus!, k!, n!, '*']
rivetwise.mechanics.fatigue.CyclicCurve.neuber(): [elastic_stress!, '*']
rivetwise.mechanics.fatigue.CyclicCurve.strain(): [stress!, '*']
rivetwise.mechanics.fatigue.CyclicCurve.stress(): [strain!, '*']
rivetwise.mechanics.fatigue.SnBranch: [cycles, cycles_at, end, range_at, slope, strength]
rivetwise.mechanics.fatigue.SnBranch(): [slope!, strength!, cycles!, end=0.0, '*']
rivetwise.mechanics.fatigue.SnBranch.cycles_at(): [stress_range!, '*']
rivetwise.mechanics.fatigue.SnBranch.range_at(): [cycles!, '*']
rivetwise.mechanics.fatigue.SnCurve: [branch_at, branches, category, cutoff, damage, from_category, miner_sum,
  range_at]
rivetwise.mechanics.fatigue.SnCurve(): [branches!, '*']
rivetwise.mechanics.fatigue.SnCurve.branch_at(): [stress_range!, '*']
rivetwise.mechanics.fatigue.SnCurve.damage(): [ranges!, '*']
rivetwise.mechanics.fatigue.SnCurve.miner_sum(): [ranges!, counts!, '*']
rivetwise.mechanics.fatigue.SnCurve.range_at(): [cycles!, '*']
rivetwise.mechanics.fatigue.StrainLifeCurve: [b, c, cycles, cycles_swt, epsilon_f, modulus, sigma_f, strain]
rivetwise.mechanics.fatigue.StrainLifeCurve(): [modulus!, sigma_f!, b!, epsilon_f!, c!, '*']
rivetwise.mechanics.fatigue.StrainLifeCurve.cycles(): [strain!, mean_stress=0.0, '*']
rivetwise.mechanics.fatigue.StrainLifeCurve.cycles_swt(): [strain!, peak_stress!, '*']
rivetwise.mechanics.fatigue.StrainLifeCurve.strain(): [cycles!, '*']
rivetwise.mechanics.fatigue.count_cycles(): [array!, '*', residue=half, threads]
rivetwise.mechanics.fatigue.equivalent_range(): [ranges!, counts!, '*', slope!]
rivetwise.mechanics.fracture: [FailureAssessmentDiagram, ParisLaw, RivetedStrip, TwoStageLaw, WalkerLaw,
  charpy_toughness, crack_life, edge_crack_factor]
rivetwise.mechanics.fracture.FailureAssessmentDiagram: [cut_off, limit, modulus, mu, plateau, tensile_strength,
  yield_strength]
rivetwise.mechanics.fracture.FailureAssessmentDiagram(): ['*', modulus!, yield_strength!, tensile_strength!,
  plateau!]
rivetwise.mechanics.fracture.FailureAssessmentDiagram.limit(): [load_ratio!, '*']
rivetwise.mechanics.fracture.ParisLaw: [c, holds_from, m, threshold]
rivetwise.mechanics.fracture.ParisLaw(): ['*', c!, m!, threshold=0.0]
rivetwise.mechanics.fracture.RivetedStrip: [edge_distance, factor, gauge, hole_radius, load_share, width]
rivetwise.mechanics.fracture.RivetedStrip(): ['*', width!, edge_distance!, hole_radius!, load_share=0.0,
  gauge=0.0]
rivetwise.mechanics.fracture.RivetedStrip.factor(): [sizes!, '*']
rivetwise.mechanics.fracture.TwoStageLaw: [c, c_a, holds_from, m, m_a, threshold, transition]
rivetwise.mechanics.fracture.TwoStageLaw(): ['*', c!, m!, threshold=0.0, c_a!, m_a!]
rivetwise.mechanics.fracture.WalkerLaw: [at_zero, gamma]
rivetwise.mechanics.fracture.WalkerLaw(): ['*', at_zero!, gamma!]
rivetwise.mechanics.fracture.charpy_toughness(): ['*', energy!, thickness!]
rivetwise.mechanics.fracture.crack_life(): ['*', law!, factor!, initial_size!, final_size!, ranges!, counts=1.0,
  ratios=0.0, hole_radius=0.0]
rivetwise.mechanics.fracture.edge_crack_factor(): [depth!, '*']
rivetwise.mechanics.frames: [Frame, Member, SectionProperties, frame_passage]
rivetwise.mechanics.frames.Frame: [dead_readings, effect, flexibility, forces, member, modes, releases,
  statics, stress, tension_only, track]
rivetwise.mechanics.frames.Frame(): [nodes!, members!, supports!, '*', masses, plane=False]
rivetwise.mechanics.frames.Frame.dead_readings(): [columns!, '*']
rivetwise.mechanics.frames.Frame.effect(): [rows!, along!, weights!, '*']
rivetwise.mechanics.frames.Frame.flexibility(): [member!, reach!, '*']
rivetwise.mechanics.frames.Frame.forces(): [node!, cuts!, '*']
rivetwise.mechanics.frames.Frame.member(): [name!, '*']
rivetwise.mechanics.frames.Frame.modes(): [track!, highest_frequency, '*']
rivetwise.mechanics.frames.Frame.releases(): [member!, node!, '*']
rivetwise.mechanics.frames.Frame.stress(): [member!, at, fibre, '*']
rivetwise.mechanics.frames.Frame.track(): [wheel_lines, '*', direct!, shares]
rivetwise.mechanics.frames.Member: [bar, end, modulus, release_end, release_start, section, start, tension_only,
  up]
rivetwise.mechanics.frames.Member(): [start!, end!, section!, modulus!, '*', bar=False, tension_only=False,
  release_start, release_end, up]
rivetwise.mechanics.frames.SectionProperties: [area, iy, iz, j, mass, shear_area, shear_area_y, wy, wy_top,
  wz]
rivetwise.mechanics.frames.SectionProperties(): ['*', area!, iy, iz, j, wy, wy_top, wz, shear_area, shear_area_y,
  mass]
rivetwise.mechanics.frames.frame_passage(): [effect!, track!, vehicle!, '*', speed, damping]
rivetwise.mechanics.moving_loads: [AxleLoads, Line, continuous_moment, count_passage, extremes, passage,
  simple_span_moment, simultaneous_passage]
rivetwise.mechanics.moving_loads.AxleLoads: [adverse_only, axles, follower, offsets, spacings, spread]
rivetwise.mechanics.moving_loads.AxleLoads(): ['*', axles!, spacings!, spread, adverse_only=False, follower]
rivetwise.mechanics.moving_loads.Line: [area_to, at, jumps, length, mirrored, ordinates, positions, positive_part,
  range, scaled, shifted]
rivetwise.mechanics.moving_loads.Line(): [positions!, ordinates!, '*']
rivetwise.mechanics.moving_loads.Line.area_to(): [places!, '*']
rivetwise.mechanics.moving_loads.Line.at(): [places!, side=right, '*']
rivetwise.mechanics.moving_loads.Line.mirrored(): ['*']
rivetwise.mechanics.moving_loads.Line.positive_part(): ['*']
rivetwise.mechanics.moving_loads.Line.scaled(): [factor!, '*']
rivetwise.mechanics.moving_loads.Line.shifted(): [distance!, '*']
rivetwise.mechanics.moving_loads.continuous_moment(): ['*', spans!, stiffnesses!, at!]
rivetwise.mechanics.moving_loads.count_passage(): [effect!, residue=repeat, '*']
rivetwise.mechanics.moving_loads.extremes(): [line!, vehicle!, '*']
rivetwise.mechanics.moving_loads.passage(): [line!, vehicle!, '*']
rivetwise.mechanics.moving_loads.simple_span_moment(): ['*', span!, at!]
rivetwise.mechanics.moving_loads.simultaneous_passage(): [one!, other!, residue=repeat, '*']
rivetwise.mechanics.reliability: [Lognormal, PodCurve, failure_probability, reliability_index]
rivetwise.mechanics.reliability.Lognormal: [at, median, score, sigma]
rivetwise.mechanics.reliability.Lognormal(): [median!, sigma!, '*']
rivetwise.mechanics.reliability.Lognormal.at(): [scores!, '*']
rivetwise.mechanics.reliability.Lognormal.score(): [values!, '*']
rivetwise.mechanics.reliability.PodCurve: [b, missed, origin, x0]
rivetwise.mechanics.reliability.PodCurve(): ['*', x0!, b!, origin=0.0]
rivetwise.mechanics.reliability.PodCurve.missed(): [sizes!, '*']
rivetwise.mechanics.reliability.failure_probability(): ['*', factor!, initial_length!, final_size!, c!,
  m!, stress_range!, cycles!, survived=0.0, inspections, hole_radius=0.0]
rivetwise.mechanics.reliability.reliability_index(): [probability!, '*']
rivetwise.mechanics.sections: [BuiltUpSection, Corner, Part, Plate, Rivet]
rivetwise.mechanics.sections.BuiltUpSection: [area, centroid, corner, corners, depth, holes, inclined,
  iy, iyz, iz, j, mass, net_area, net_iy, net_iz, net_wy, parts, rivets, stagger, staggered, unit_stresses,
  wy, wy_top, wz]
rivetwise.mechanics.sections.BuiltUpSection(): [parts!, rivets!, stagger=0.0, '*']
rivetwise.mechanics.sections.BuiltUpSection.corner(): [name!, '*']
rivetwise.mechanics.sections.BuiltUpSection.unit_stresses(): [corner!, '*', net=False]
rivetwise.mechanics.sections.Corner: [name, plate, y, z]
rivetwise.mechanics.sections.Corner(): ['*', name!, y!, z!, plate!]
rivetwise.mechanics.sections.Part: [angle, area, centre, fillets, heels, iy, iz, moments, name, plate,
  rectangles, strips, thickness, thinned]
rivetwise.mechanics.sections.Part(): [name!, strips!, fillets, '*']
rivetwise.mechanics.sections.Part.heels(): [strip!, '*']
rivetwise.mechanics.sections.Part.thinned(): [loss!, '*']
rivetwise.mechanics.sections.Plate: [edge_distance, head_diameter, hole_diameter, holes, name, thickness,
  width]
rivetwise.mechanics.sections.Plate(): ['*', name!, width!, thickness!, edge_distance!, holes!, hole_diameter!,
  head_diameter!]
rivetwise.mechanics.sections.Rivet: [at, head_diameter, hole_diameter, through]
rivetwise.mechanics.sections.Rivet(): ['*', through!, at!, hole_diameter!, head_diameter]
rivetwise.printable(): [text!, '*']
rivetwise.quote(): [value!, '*']
rivetwise.significant_figures(): [number!, digits=3, '*', down=False]
rivetwise.split_quantity(): [text!, '*']
rivetwise.suggest(): [name!, known!, most_listed=12, '*']
rivetwise.testing: [ContractError, check_plugin, check_record]
rivetwise.testing.ContractError: [faults]
rivetwise.testing.ContractError(): [faults!, '*']
rivetwise.testing.check_plugin(): [plugin!, examples, '*']
rivetwise.testing.check_record(): [record!, examples, '*']
rivetwise.where_is(): [data!, path, '*']
rivetwise.years_between(): [start!, end!, '*']
ruleset: [format, id, title, version, extends, units, uses, parameters, loadings, members, assume, methods,
  crack_growth, derived, analyses, rules, schedule, not_checked, report, tests]
'ruleset aashto-mbe: analyses': [corrosion, edge_crack, fatigue, hole_crack, initiation, net_stress, notch_stress,
  serviceability, swelling, swelling_fibre, swelling_forecast]
'ruleset aashto-mbe: parameters': [busiest_lane_share, category_constants, condition_limits, corrosion_exponent,
  corrosion_steady_after, crack_extension, crack_safety_factor, credited_clamping, detail_categories,
  dynamic_factor, edge_initial_size, first_year_corrosion, head_ratio, index_factors, index_horizon, index_ratings,
  initial_beyond_head, initiation_failure_damage, largest_critical_size, least_edge_ratio, least_stress_margin,
  life_level, life_safety_factor, load_factors, longest_crack_interval, longest_repair_time, longest_survey_interval,
  maximum_range_factor, measured_gate, multiple_presence, nonredundant_critical_rating, nonredundant_interval,
  nonredundant_reduced, presumed_notch_factor, presumed_toughness, range_over_yield, repair_size, required_life,
  resistance_factors, rivet_category, routine_interval, routine_reduced, rust_expansion, rust_warning_life,
  scheduled_life, section_loss_limit, shortest_crack_life, shortest_record, stress_estimate, summation,
  survey_safety_factor, threshold, tie_strain_limit, visible_length, warning_life]
'ruleset aashto-mbe: rules': [condition-critical, condition-poor, crack-found, crack-found-growth, crack-fracture,
  crack-growth-facts, crack-growth-step, crack-inspection, crack-inspection-lapsed, crack-inspection-unplanned,
  crack-inspection-unplanned-lapsed, crack-measurement, crack-toughness, defects-critical, defects-recorded,
  detail-category, edge-crack-life, edge-crack-rate, edge-crack-room, edge-crack-size, edge-distance,
  fatigue-checked, fatigue-inspection, fatigue-life, fatigue-margin, hands-on-inspection, hole-crack-critical,
  hole-crack-life, hole-crack-rate, hole-crack-repair, hole-crack-room, hole-crack-size, initiation-clamping,
  initiation-life, initiation-margin, interim-measure, loading-cycles, net-yield, net-yield-past, net-yield-strength,
  notch-yield, pack-rust, range-limit, record-length, record-passages, rivets-poor, rust-survey, section-loss,
  section-loss-forecast, section-loss-forecast-now, section-loss-surveys, serviceability, steel-only,
  tie-capacity, tie-capacity-fibre, tie-checked, tie-forecast, tie-forecast-now, tie-gap, tie-squash,
  tie-surveys, truck-count]
'ruleset aashto-mbe: schedule': [crack_measurement, cracks, fatigue, nonredundant, routine, rust, short_life,
  special_inspection]
'ruleset arema: analyses': [corrosion, edge_crack, fatigue, hole_crack, initiation, net_stress, notch_stress,
  swelling, swelling_fibre, swelling_forecast]
'ruleset arema: parameters': [category_constants, condition_limits, corrosion_exponent, corrosion_steady_after,
  crack_extension, crack_safety_factor, credited_clamping, curve, detail_categories, dynamic_factor, edge_initial_size,
  failure_damage, first_year_corrosion, head_ratio, initial_beyond_head, initiation_failure_damage, largest_critical_size,
  least_edge_ratio, least_stress_margin, life_safety_factor, longest_crack_interval, longest_repair_time,
  longest_survey_interval, presumed_notch_factor, presumed_toughness, range_over_yield, repair_size, required_life,
  routine_interval, rust_expansion, rust_warning_life, scheduled_life, section_loss_limit, short_member,
  shortest_crack_life, shortest_record, survey_safety_factor, tie_strain_limit, tight_rivet_curve, visible_length,
  warning_life]
'ruleset arema: rules': [condition-critical, condition-poor, crack-found, crack-found-growth, crack-fracture,
  crack-growth-facts, crack-growth-step, crack-inspection, crack-inspection-lapsed, crack-inspection-unplanned,
  crack-inspection-unplanned-lapsed, crack-measurement, crack-toughness, defects-critical, defects-recorded,
  detail-category, edge-crack-life, edge-crack-rate, edge-crack-room, edge-crack-size, edge-distance,
  fatigue-checked, fatigue-inspection, fatigue-life, fatigue-margin, hole-crack-critical, hole-crack-life,
  hole-crack-rate, hole-crack-repair, hole-crack-room, hole-crack-size, initiation-clamping, initiation-life,
  initiation-margin, interim-measure, loading-cycles, mean-impact, net-yield, net-yield-past, net-yield-strength,
  notch-yield, pack-rust, range-limit, record-length, record-passages, rivets-poor, rust-survey, section-loss,
  section-loss-forecast, section-loss-forecast-now, section-loss-surveys, steel-only, tie-capacity, tie-capacity-fibre,
  tie-checked, tie-forecast, tie-forecast-now, tie-gap, tie-squash, tie-surveys]
'ruleset arema: schedule': [crack_measurement, cracks, fatigue, routine, rust, short_life, special_inspection]
'ruleset eurocode-rail-risk: analyses': [corrosion, edge_crack, fatigue, hole_crack, initiation, net_stress,
  notch_stress, risk, screen, swelling, swelling_fibre, swelling_forecast]
'ruleset eurocode-rail-risk: parameters': [assessment_method, bearing_ratio_limit, catalogue, category,
  compression_share, condition_limits, connection_categories, connection_curve, corrosion_exponent, corrosion_steady_after,
  crack_extension, crack_safety_factor, credited_clamping, curve, detail_categories, determinant_lengths,
  dynamic_factor, edge_initial_size, failing_target_ratio, failure_damage, first_year_corrosion, gamma_ff,
  gamma_mf, head_ratio, initial_beyond_head, initial_length, initiation_failure_damage, lambda_1, lambda_life,
  lambda_load, lambda_max, lambda_screen, lambda_slope, lambda_tonnage, largest_critical_size, later_steel_from,
  least_edge_ratio, least_stress_margin, life_safety_factor, limit_cycles, longest_crack_interval, longest_repair_time,
  longest_survey_interval, magnetic_particle_detection, mean_stress_factors, paris_scatter, planning_horizon,
  presumed_notch_factor, presumed_toughness, radiography_detection, range_over_yield, repair_size, repeat_window,
  required_life, routine_interval, rust_expansion, rust_warning_life, scheduled_life, section_loss_limit,
  shortest_crack_life, shortest_planned_interval, shortest_record, sizing_error, stress_scatter, survey_safety_factor,
  target, tie_strain_limit, ultrasound_detection, visible_length, visual_detection, warning_life]
'ruleset eurocode-rail-risk: rules': [condition-critical, condition-poor, crack-found, crack-found-growth,
  crack-fracture, crack-growth-facts, crack-growth-step, crack-inspection, crack-inspection-lapsed, crack-inspection-unplanned,
  crack-inspection-unplanned-lapsed, crack-measurement, crack-toughness, defects-critical, defects-recorded,
  detail-category, edge-crack-life, edge-crack-rate, edge-crack-room, edge-crack-size, edge-distance,
  fatigue-checked, fatigue-inspection, fatigue-life, fatigue-margin, hole-crack-critical, hole-crack-life,
  hole-crack-rate, hole-crack-repair, hole-crack-room, hole-crack-size, initiation-clamping, initiation-life,
  initiation-margin, interim-measure, lambda-screen, loading-cycles, net-yield, net-yield-past, net-yield-strength,
  notch-yield, pack-rust, range-limit, record-length, record-passages, risk-controllable, risk-inspection,
  risk-inspection-lapsed, risk-limit, risk-target, rivets-poor, rust-survey, section-loss, section-loss-forecast,
  section-loss-forecast-now, section-loss-surveys, tie-capacity, tie-capacity-fibre, tie-checked, tie-forecast,
  tie-forecast-now, tie-gap, tie-squash, tie-surveys]
'ruleset eurocode-rail-risk: schedule': [crack_measurement, cracks, fatigue, risk, routine, rust, short_life,
  special_inspection]
'ruleset eurocode-rail: analyses': [corrosion, edge_crack, fatigue, hole_crack, initiation, net_stress,
  notch_stress, screen, swelling, swelling_fibre, swelling_forecast]
'ruleset eurocode-rail: parameters': [assessment_method, bearing_ratio_limit, catalogue, category, compression_share,
  condition_limits, connection_categories, connection_curve, corrosion_exponent, corrosion_steady_after,
  crack_extension, crack_safety_factor, credited_clamping, curve, detail_categories, determinant_lengths,
  dynamic_factor, edge_initial_size, failure_damage, first_year_corrosion, gamma_ff, gamma_mf, head_ratio,
  initial_beyond_head, initiation_failure_damage, lambda_1, lambda_life, lambda_load, lambda_max, lambda_screen,
  lambda_slope, lambda_tonnage, largest_critical_size, later_steel_from, least_edge_ratio, least_stress_margin,
  life_safety_factor, limit_cycles, longest_crack_interval, longest_repair_time, longest_survey_interval,
  mean_stress_factors, presumed_notch_factor, presumed_toughness, range_over_yield, repair_size, required_life,
  routine_interval, rust_expansion, rust_warning_life, scheduled_life, section_loss_limit, shortest_crack_life,
  shortest_record, survey_safety_factor, tie_strain_limit, visible_length, warning_life]
'ruleset eurocode-rail: rules': [condition-critical, condition-poor, crack-found, crack-found-growth,
  crack-fracture, crack-growth-facts, crack-growth-step, crack-inspection, crack-inspection-lapsed, crack-inspection-unplanned,
  crack-inspection-unplanned-lapsed, crack-measurement, crack-toughness, defects-critical, defects-recorded,
  detail-category, edge-crack-life, edge-crack-rate, edge-crack-room, edge-crack-size, edge-distance,
  fatigue-checked, fatigue-inspection, fatigue-life, fatigue-margin, hole-crack-critical, hole-crack-life,
  hole-crack-rate, hole-crack-repair, hole-crack-room, hole-crack-size, initiation-clamping, initiation-life,
  initiation-margin, interim-measure, lambda-screen, loading-cycles, net-yield, net-yield-past, net-yield-strength,
  notch-yield, pack-rust, range-limit, record-length, record-passages, rivets-poor, rust-survey, section-loss,
  section-loss-forecast, section-loss-forecast-now, section-loss-surveys, tie-capacity, tie-capacity-fibre,
  tie-checked, tie-forecast, tie-forecast-now, tie-gap, tie-squash, tie-surveys]
'ruleset eurocode-rail: schedule': [crack_measurement, cracks, fatigue, routine, rust, short_life, special_inspection]
'ruleset eurocode-road: analyses': [corrosion, edge_crack, fatigue, hole_crack, initiation, net_stress,
  notch_stress, screen, swelling, swelling_fibre, swelling_forecast]
'ruleset eurocode-road: parameters': [assessment_method, bearing_ratio_limit, catalogue, category, compression_share,
  condition_limits, connection_categories, connection_curve, corrosion_exponent, corrosion_steady_after,
  crack_extension, crack_safety_factor, credited_clamping, curve, detail_categories, dynamic_factor, edge_initial_size,
  failure_damage, first_year_corrosion, gamma_ff, gamma_mf, head_ratio, initial_beyond_head, initiation_failure_damage,
  lambda_1, lambda_life, lambda_load, lambda_max, lambda_screen, lambda_slope, lambda_traffic, largest_critical_size,
  later_steel_from, least_edge_ratio, least_stress_margin, life_safety_factor, limit_cycles, longest_crack_interval,
  longest_repair_time, longest_survey_interval, mean_stress_factors, presumed_notch_factor, presumed_toughness,
  range_over_yield, repair_size, required_life, routine_interval, rust_expansion, rust_warning_life, scheduled_life,
  section_loss_limit, shortest_crack_life, shortest_record, survey_safety_factor, tie_strain_limit, visible_length,
  warning_life]
'ruleset eurocode-road: rules': [condition-critical, condition-poor, crack-found, crack-found-growth,
  crack-fracture, crack-growth-facts, crack-growth-step, crack-inspection, crack-inspection-lapsed, crack-inspection-unplanned,
  crack-inspection-unplanned-lapsed, crack-measurement, crack-toughness, defects-critical, defects-recorded,
  detail-category, edge-crack-life, edge-crack-rate, edge-crack-room, edge-crack-size, edge-distance,
  fatigue-checked, fatigue-inspection, fatigue-life, fatigue-margin, hole-crack-critical, hole-crack-life,
  hole-crack-rate, hole-crack-repair, hole-crack-room, hole-crack-size, initiation-clamping, initiation-life,
  initiation-margin, interim-measure, lambda-screen, loading-cycles, net-yield, net-yield-past, net-yield-strength,
  notch-yield, pack-rust, range-limit, record-length, record-passages, rivets-poor, rust-survey, section-loss,
  section-loss-forecast, section-loss-forecast-now, section-loss-surveys, tie-capacity, tie-capacity-fibre,
  tie-checked, tie-forecast, tie-forecast-now, tie-gap, tie-squash, tie-surveys]
'ruleset eurocode-road: schedule': [crack_measurement, cracks, fatigue, routine, rust, short_life, special_inspection]
'ruleset papers: analyses': [corrosion, edge_crack, hole_crack, initiation, net_stress, notch_stress,
  swelling, swelling_fibre, swelling_forecast]
'ruleset papers: parameters': [condition_limits, corrosion_exponent, corrosion_steady_after, crack_extension,
  crack_safety_factor, credited_clamping, edge_initial_size, first_year_corrosion, head_ratio, initial_beyond_head,
  initiation_failure_damage, largest_critical_size, least_edge_ratio, least_stress_margin, longest_crack_interval,
  longest_repair_time, longest_survey_interval, presumed_notch_factor, presumed_toughness, repair_size,
  required_life, routine_interval, rust_expansion, rust_warning_life, section_loss_limit, shortest_crack_life,
  survey_safety_factor, tie_strain_limit, visible_length]
'ruleset papers: rules': [condition-critical, condition-poor, crack-found, crack-found-growth, crack-fracture,
  crack-inspection, crack-inspection-unplanned, crack-measurement, crack-toughness, defects-critical,
  defects-recorded, detail-category, edge-crack-life, edge-crack-rate, edge-crack-room, edge-crack-size,
  edge-distance, fatigue-checked, hole-crack-critical, hole-crack-life, hole-crack-rate, hole-crack-repair,
  hole-crack-room, hole-crack-size, initiation-clamping, initiation-life, initiation-margin, interim-measure,
  loading-cycles, net-yield, net-yield-past, net-yield-strength, notch-yield, pack-rust, rivets-poor,
  rust-survey, section-loss, section-loss-forecast, section-loss-forecast-now, section-loss-surveys, tie-capacity,
  tie-capacity-fibre, tie-checked, tie-forecast, tie-forecast-now, tie-gap, tie-squash, tie-surveys]
'ruleset papers: schedule': [crack_measurement, cracks, routine, rust, special_inspection]
ruleset.analyses: [title, for, with, clause, model!, covers, optional, incidental, superseded, supplementary]
ruleset.analyses.superseded: [when!, message!]
ruleset.assume: [value!, clause]
ruleset.crack_growth takes: [hole, edge]
ruleset.parameters: [value!, clause, checked, known]
ruleset.report: [title, organisation, logo, roles, wording, template]
ruleset.report.wording: [contents, summary, details, actions, assumptions, loadings, model, sheets, basis,
  field_sheet, statement, introduction, footer, field_instructions]
ruleset.rules: [title, when, require!, otherwise, supplementary, clause, message, action]
ruleset.rules.otherwise takes: [fail, not-assessed, attention]
ruleset.schedule: [title, for, with, clause, policy!]
ruleset.tests: [detail!, loading, structure, materials, loadings, expect!]
ruleset.uses takes: [railway, road, foot, other]
section frames: [length_unit, plane, nodes!, nodes_sheet, sections, members!, members_sheet, supports!,
  masses, tracks!]
section frames.members: [type!, section!, material!, release_start, release_end, tension_only, up, nodes!]
section frames.members.release_end takes: [x, rx, ry, rz]
section frames.members.release_start takes: [x, rx, ry, rz]
section frames.members.type takes: [beam, bar]
section frames.sections: [area!, iy, iz, j, wy, wy_top, wz, shear_area, shear_area_y, mass]
section frames.supports takes: [x, y, z, rx, ry, rz]
section frames.tracks: [nodes, wheel_lines, shares, transfer!]
section frames.tracks.transfer takes: [nodes, direct]
section joints: [frame!, rivets!, lap, splice, gusset, share, forces]
section joints.forces takes: [all, in-plane]
section joints.gusset: [node!, count, thickness!, material!, members!, outline, fixed_edge]
section joints.gusset.members: [width!, thickness!, material!, flanges, stub, start!, pattern!]
section joints.gusset.members.flanges: [width!, thickness!]
section joints.gusset.members.pattern: [rows, lines, pitch, gauge, end_distance!]
section joints.lap: [member!, at, plate!, second_plate, pattern!]
section joints.lap.pattern: [rows, lines, pitch, gauge, end_distance!]
section joints.lap.plate: [width!, thickness!, material!, flanges, stub]
section joints.lap.plate.flanges: [width!, thickness!]
section joints.lap.second_plate: [width!, thickness!, material!, flanges, stub]
section joints.lap.second_plate.flanges: [width!, thickness!]
section joints.rivets: [diameter!, head_diameter!, material!, clamping, friction]
section joints.splice: [member!, at, plate!, second_plate, pattern!, covers!]
section joints.splice.covers: [count!, thickness!, material!, width]
section joints.splice.pattern: [rows, lines, pitch, gauge, end_distance!]
section joints.splice.plate: [width!, thickness!, material!, flanges, stub]
section joints.splice.plate.flanges: [width!, thickness!]
section joints.splice.second_plate: [width!, thickness!, material!, flanges, stub]
section joints.splice.second_plate.flanges: [width!, thickness!]
section sections: [shape!, web, angles, depth, spacing, covers, top_covers, bottom_covers, lacing, battens,
  flange, flat, channel, parts, holes, rivets!, mass]
section sections gives: [area, net_area, iy, net_iy, iz, wy, net_wy]
section sections.channel: [web!, flange!, area!, iy!, iz!, centroid!, toes]
section sections.channel.toes takes: [out, in]
section sections.holes: [through!, y, z]
section sections.parts: [plate, upright, angle, toes, y, z]
section sections.parts.toes takes: [up-left, up-right, down-left, down-right]
section sections.rivets: [hole_diameter!, head_diameter, back_mark, outstanding_back_mark, pitch, stagger,
  lines, gauge]
section sections.shape takes: [i, box, tee, angles, flats, channels, parts]
section traffic: [vehicles, mix, repeats, tonnage, direction, distribution, residue, dynamic_factor, determinant_length,
  line_speed, ballasted, girder_spacing, impact_share, checked_vehicles, periods, growth, rated_for, weigh_in_motion,
  second_track, meeting, gate, reference, includes, transient]
section traffic gives: [growth, rated_for]
section traffic.direction takes: [worse, forward, backward, both]
section traffic.dynamic_factor: [source, type, value, highest_speed, speed_share, track_share, critical_speed,
  short_span, long_critical_speed, exponent, track_defects, track_length, load_models, numerator, shift,
  constant, least, most, length_unit, short, short_fall, change_at, long, long_numerator, long_shift,
  ballast_factor, rocking, rail_spacing, share]
section traffic.dynamic_factor.type takes: [constant, speed, root-span, impact]
section traffic.includes takes: [section-loss]
section traffic.periods: [vehicles, mix, repeats, tonnage, until, weigh_in_motion, line_speed]
section traffic.periods.vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
section traffic.periods.vehicles.consist: [name, axles, spacings, count, gap]
section traffic.periods.weigh_in_motion: [file!, sheet, decimal, axles!, spacings, positions, axle_number,
  load_unit, length_unit, speed, speed_unit, gross_weight, only, lightest, faulty, covers, repeats]
section traffic.periods.weigh_in_motion.decimal takes: [., ',']
section traffic.periods.weigh_in_motion.faulty takes: [refuse, replace]
section traffic.reference: [vehicle!, dynamic_factor, exponent]
section traffic.reference.dynamic_factor: [source, type, value, highest_speed, speed_share, track_share,
  critical_speed, short_span, long_critical_speed, exponent, track_defects, track_length, load_models,
  numerator, shift, constant, least, most, length_unit, short, short_fall, change_at, long, long_numerator,
  long_shift, ballast_factor, rocking, rail_spacing, share]
section traffic.reference.dynamic_factor.type takes: [constant, speed, root-span, impact]
section traffic.residue takes: [half, repeat]
section traffic.second_track: [vehicles, mix, repeats, tonnage, influence, distribution, direction, weigh_in_motion]
section traffic.second_track.direction takes: [worse, forward, backward, both]
section traffic.second_track.influence: [type!]
section traffic.second_track.vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
section traffic.second_track.vehicles.consist: [name, axles, spacings, count, gap]
section traffic.second_track.weigh_in_motion: [file!, sheet, decimal, axles!, spacings, positions, axle_number,
  load_unit, length_unit, speed, speed_unit, gross_weight, only, lightest, faulty, covers, repeats]
section traffic.second_track.weigh_in_motion.decimal takes: [., ',']
section traffic.second_track.weigh_in_motion.faulty takes: [refuse, replace]
section traffic.transient: [damping!, highest_frequency]
section traffic.vehicles: [name, axles, spacings, consist, gap, repeats!, speed, scale]
section traffic.vehicles.consist: [name, axles, spacings, count, gap]
section traffic.weigh_in_motion: [file!, sheet, decimal, axles!, spacings, positions, axle_number, load_unit,
  length_unit, speed, speed_unit, gross_weight, only, lightest, faulty, covers, repeats]
section traffic.weigh_in_motion.decimal takes: [., ',']
section traffic.weigh_in_motion.faulty takes: [refuse, replace]
sections: [frames, joints, sections, traffic]
structure: [name!, use!, built!, assessed!, owner, location, reference]
structure.use takes: [railway, road, foot, other]
template blocks: [style, letterhead, title, particulars, sign_off, contents, introduction, guide, summary,
  details, actions, assumptions, sheet, loadings, model, basis, appendix, field_sheet]
type of member beam: [section!, covers, thickness_lost, span, spans, dead_load]
type of member beam gives: [length, whole_length, spans, mean_span, longest_span]
type of member beam.covers: [cover!, flange, from!, to!]
type of member beam.covers.flange takes: [both, top, bottom]
type of member framed: [section!, covers, thickness_lost, frame!, track]
type of member framed gives: [length, whole_length, spans, mean_span, longest_span]
type of member framed.covers: [cover!, flange, from!, to!]
type of member framed.covers.flange takes: [both, top, bottom]
vehicles: [aashto/fatigue-truck, arema/cooper-e80, en1991-2/flm3, en1991-2/flm4-1, en1991-2/flm4-2, en1991-2/flm4-3,
  en1991-2/flm4-4, en1991-2/flm4-5, en1991-2/lm71, en1991-2/type-1, en1991-2/type-10, en1991-2/type-11,
  en1991-2/type-12, en1991-2/type-2, en1991-2/type-3, en1991-2/type-4, en1991-2/type-5, en1991-2/type-6,
  en1991-2/type-7, en1991-2/type-8, en1991-2/type-9, liu/brazilian-truck, uic778-2/train-1, uic778-2/train-10,
  uic778-2/train-11, uic778-2/train-12, uic778-2/train-13, uic778-2/train-14, uic778-2/train-15, uic778-2/train-16,
  uic778-2/train-17, uic778-2/train-18, uic778-2/train-19, uic778-2/train-2, uic778-2/train-20, uic778-2/train-21,
  uic778-2/train-3, uic778-2/train-4, uic778-2/train-5, uic778-2/train-6, uic778-2/train-7, uic778-2/train-8,
  uic778-2/train-9]
