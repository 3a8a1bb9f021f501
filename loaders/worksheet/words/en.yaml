# English words, and the abbreviations that all languages share. docs/worksheets.md says how they are used.
# Case, accents, punctuation and a final s do not count. The longest phrase wins.
headings:
  site: site, plant, facility, establishment
  node: node, section, system, subsystem, process step, area, plant area, process unit, installation, function
  item: item, equipment, component, asset, vessel
  deviation: deviation, failure mode, what if, upset, process upset, mode of failure
  guideword: guideword, guide word, keyword, gw
  parameter: parameter, variable, process variable, process parameter, property
  scenario: scenario, case, accident sequence, sequence
  hazard: hazard, hazard source, danger
  central: >-
    erc, top event, central event, critical event, loss event, undesired event, undesirable event, unwanted event,
    hazardous event, feared event, major accident event, mae, bow tie, bowtie, loss of control, knot
  event: event
  cause: >-
    cause, threat, initiator, initiating, initiation, initiating event, ie, ei, ief, icl, iel, trigger, root cause,
    failure cause, cause of failure, failure mechanism, demand cause
  outcome: >-
    consequence, outcome, effect, impact, impact event, dangerous phenomenon, dangerous phenomena, phd, harm,
    failure effect, effect of failure, end effect, final effect, local effect, end event
  final: end effect, final effect, ultimate, worst, worst case, end
  barrier: >-
    barrier, safeguard, control, control measure, measure, safety measure, protective system, protection system,
    protective measure, protective device, protection measure, safety system, safety function, safety device, defence,
    defense, line of defence, line of defense, lod, countermeasure, counter measure, precaution, risk control, mmr,
    mmri, bts, prevention, protection, mitigation, recovery, ipl, pl, layer, protection layer, layer of protection,
    independent protection layer, independent layer, independent protective layer, protective layer,
    risk reduction measure, detection method, detection control, prevention control, sce, compensating provision,
    provision, effective safeguard, mechanical protection, physical protection, post release protection, non sis ipl,
    non sis, non instrumented ipl
  ipl: >-
    ipl, pl, layer, protection layer, layer of protection, independent protection layer, independent layer,
    independent protective layer, protective layer, non sis ipl, non sis, non instrumented ipl
  preventive: prevention, preventive, preventative, proactive, threat barrier, left side, left hand side
  protective: >-
    protection, protective, mitigation, mitigating, mitigative, recovery, reactive, right side, right hand side
  bpcs: >-
    bpcs, dcs, pcs, control system, basic process control, basic process control system, process control, control loop
  sis: >-
    sis, sif, esd, trip, interlock, safety instrumented system, safety instrumented function, hipps, shutdown,
    sif integrity level
  layer: >-
    alarm, operator response, operator action, operator intervention, operator, human, procedure, procedural, relief,
    pressure relief, relief valve, relief device, psv, prv, prd, rupture disc, rupture disk, bursting disc, valve, dike,
    dyke, bund, containment, secondary containment, passive, physical, mechanical, design, process design,
    general process design, inherent design, additional mitigation, restricted access, emergency response, deluge,
    fireproofing, fire and gas, gas detection, mechanical protection, physical protection, post release protection,
    spray, sprinkler, check valve
  frequency: >-
    frequency, frequencies, freq, rate, ief, mef, uef, failure rate, demand rate, lambda, mtbf, mttf, return period
  rate: failure rate, lambda, mtbf, mttf
  likelihood: likelihood, probability, probabilities, prob, chance, occurrence, occ, icl, iel, mel, uel, lik, lkh
  severity: severity, sev, gravity, seriousness, magnitude
  class: class, category, cat, level, rank, ranking, rating, score, index, band, grade
  risk: risk, rr, rpn, criticality, risk priority number, priority, rk
  tolerable: >-
    tolerable, acceptable, tmel, tef, rtc, target mitigated event likelihood, tolerance, risk tolerance, criteria,
    criterion, tolerability, allowable
  required: >-
    required, req, reqd, requirement, needed, necessary, target, recommended sil, to be achieved, minimum, specified
  gap: gap, shortfall, deficit, missing, margin, ratio, met
  before: >-
    unmitigated, initial, inherent, raw, before, pre, gross, uef, uel, without safeguard, without barrier,
    without control, without ipl, unprotected, before risk reduction
  after: >-
    mitigated, residual, final, after, post, net, mel, mef, resulting, result, calculated, declared, remaining, reduced,
    after risk reduction, scenario frequency, scenario freq, outcome frequency
  intermediate: intermediate
  existing: >-
    existing, current, present, installed, in place, actual, achieved, as built, as is, available, verified, claimed,
    with safeguard, with barrier, with control, with ipl, before recommendation, before action, with protection layer,
    implemented, fitted, effective safeguard
  proposed: >-
    proposed, planned, future, new, additional, further, extra, recommended, suggested, to be installed, to be added,
    to be implemented, revised, upgrade, upgraded, option, optional, to be, after risk reduction, after recommendation,
    after action, with recommendation, with action, to install, wish list
  negated: >-
    non, not, excluded, uncredited, not credited, no credit, bypassed, out of service, impaired, removed, obsolete, old,
    former, previous, dependent, shared, common cause, disabled, overdue, without, not counted, not claimed, no ipl
  nc: nc, confidence level, level of confidence
  sil: sil, safety integrity level, integrity level, sif integrity level
  pfd: >-
    pfd, pfdavg, pfod, probability of failure on demand, failure probability, probability of failure, unavailability
  rrf: rrf, frr, risk reduction factor, risk reduction, reduction factor
  credit: credit
  orders: order, order of magnitude, oom, log, exponent, magnitude of
  flag: >-
    y n, yes no, yes or no, credited, valid, qualifies, qualified, counted, counts, independent, independence,
    auditable, effective, tested, in service, accepted, approved, confirmed, applicable, included, used, credit taken,
    take credit, meets, verdict, decision
  kind: type, kind, nature, technology
  effectiveness: effectiveness, performance, reliability, adequacy
  condition: >-
    condition, conditional, modifier, conditional modifier, cm, enabling, enabler, enabling event, enabling condition,
    ec, ee, secondary event, ignition, immediate ignition, delayed ignition, occupancy, presence, personnel, exposure,
    time at risk, fatality, fatal injury, injury, vulnerability, explosion, wind, weather, pign, occupancy rate, ign,
    personnel present
  recommendation: >-
    recommendation, action, rec, action item, follow up, improvement, corrective action, action required, treatment,
    treatment plan, action plan, recommended action, further action
  owner: >-
    owner, responsible, responsibility, resp, assigned, assignee, action by, action party, actionee, who, whom,
    accountable
  due: due, due date, deadline, target date, completion date, by when, when, target completion date
  status: status, state, progress, barrier condition, lifecycle
  remark: remark, comment, note, justification, basis, rationale, observation, assumption, finding
  ref: ref, reference, no, nr, num, number, id, code, tag, row, line, item no, item number, serial, ids, ident
  count: quantity, qty, count, how many, length, number of, no of, multiplier, number of item, population, instances
  total: total, overall, combined, sum, product, cumulative, all
  unit: unit, uom
  response: response time
  testing: >-
    test interval, proof test interval, test frequency, proof test frequency, inspection frequency, inspection interval,
    test period
  aside: >-
    revision, rev, source, drawing, document, team, author, escalation factor, degradation factor, escalation,
    design intent, intention, last test, process safety time, cost, kinetics, distance, design condition, approved by,
    prepared by, checked by, reviewed by, analyst, action taken, session, operating mode, p id, page, time available,
    available time, pst
  per: per, each, in, times per
  inverse: >-
    one in, once in, once every, once per, every, interval, between, return period, mtbf, mttf, recurrence,
    mean time between, time between
  year: year, yr, y, annum, pa, p a, annual, annually, yearly
  decade: decade
  century: century
  quarter: quarter, quarterly
  month: month, mo, mth, monthly
  week: week, wk, weekly
  day: day, daily
  shift: shift
  hour: hour, hr, hrs, h, hourly
  fit: fit
  operation: >-
    operation, demand, opportunity, opportunities, batch, batches, transfer, delivery, deliveries, loading, unloading,
    lift, cycle, task, use, op, ops, fill, start, visit, movement
  metre: metre, meter, m
  kilometre: kilometre, kilometer, km
  hundred: hundred
  thousand: thousand
  million: million, mio
  billion: billion
  percent: percent, per cent, percentage, pct
  filler: >-
    description, desc, name, title, text, detail, summary, list, of, the, a, an, and, or, for, to, on, at, by, from,
    with, is, as, it, if, any, etc, e g, eg, s, x, n, credible, main, other, hazop, lopa, pha, fmea, study, process,
    safety, failure, value, factor, avg, average, mean, estimated, estimate, assumed, selected, applied, taken, times,
    operating, internal, general, device, major, accident, being, affected, engineered, engineering, administrative,
    technical, active, dimensionless, p, o, l, equivalent, typically, if applicable, where applicable, hazardous, mode,
    figure, still, undesired, direct, immediate cause, implementation, release, post release, event tree, mechanism,
    mean time, time, no of events, each layer, each ipl, error, human error, adequate, suitable, sufficient
  maybe: possible, potential, candidate
  category: >-
    people, person, personnel injury, environment, environmental, env, health, business, financial, reputation, rep,
    asset, production, community, economic, safety, h s
  initial: initial
  detect: detection, detectability, det
  whatif: what if
  immediate: immediate ignition, immediate, direct ignition
  delayed: delayed ignition, delayed
  date: date
  impairment: override, bypass, inhibit, defeat, impairment, isolation status
  available: process safety time, time available, available time, pst, kinetics
  taken: taken, credited, claimed, retained, used, applied, selected, credit taken
  claiming: credit taken, take credit
letters:
  severity: s, g, c, sr, sc, e
  likelihood: l, p, o, lr, pr
  frequency: f
  risk: r, d, a
values:
  agree: yes, y, true, ok, x, valid, credited, credit, ipl, pass, counted, confirmed, accepted
  deny: >-
    no, n, false, nok, not ok, invalid, fail, not credited, no credit, non ipl, not ipl, not an ipl, rejected, reject
  nothing: >-
    none, nil, n a, na, not applicable, no barrier, no barriers, no safeguard, no safeguards, none identified, no ipl,
    no ipls, nothing, not required, none required, no action, no action required, no recommendation, no recommendations,
    none credited, tbd, tbc, tba, unknown, not known, not assessed, not evaluated, not estimated, not quantified,
    to be determined, to be confirmed, nd, n d
  harmless: >-
    no credible cause, no credible causes, no causes identified, no cause identified, not credible, no new causes,
    no consequence, no consequences, no hazardous consequences, no significant consequences, no safety consequences,
    no credible causes identified, no credible cause identified, no causes, no cause, no issues identified,
    no hazard identified
  ditto: ditto, do, as above, same as above, see above, same, as before, as previous
  total: total, totals, subtotal, sub total, grand total, sum, overall
  moderate: moderate
  serious: serious
  important: important
  catastrophic: catastrophic
  disastrous: disastrous
  step1: >-
    negligible, insignificant, slight, trivial, very low, rare, remote, improbable, very unlikely, extremely unlikely,
    very rare
  step2: minor, marginal, low, unlikely, seldom
  step3: moderate, medium, significant, serious, possible, occasional
  step4: major, severe, critical, high, important, extensive, likely, probable
  step5: catastrophic, disastrous, extreme, massive, very high, frequent, almost certain, very likely, certain
  bpcs: bpcs, dcs, control system, control loop, basic process control system
  instrumented: sis, sif, instrumented, safety instrumented function, safety instrumented system
  manual: manual
  human: human, organisational, organizational, procedural, procedure, administrative, behavioural, behavioral
  active: active, active hardware, active device
  passive: passive, passive hardware, passive device
  preventive: preventive, preventative, prevention, proactive
  protective: protective, mitigative, mitigation, mitigating, recovery, reactive
  safeguard: safeguard, other safeguard, sg
remarks:
  see: see, as, same as, refer to, ref, cf, as per, as for, as in, like
  place: scenario, item, row, line, no, case, cause, entry, number
  range: to, or
  bound: less than, below, up to, at most, max, about, approx, around, ca, circa
  planned: >-
    proposed, planned, future, to be installed, to be fitted, to be added, to be implemented, to be provided,
    to be built, will be installed, will be fitted, not yet, not installed, not fitted, not implemented, not in place,
    not built, not commissioned, recommended, on order, under construction, awaiting installation, pending, in design,
    to install, under study, under consideration, budgeted, suggested, never installed, awaiting commissioning,
    to be commissioned, to be purchased, to be upgraded, upgrade to, to be raised, to be replaced by, to be designed,
    does not exist, not yet fitted, we recommend, recommend, it is recommended, propose
  new: >-
    new, consider, install, add, upgrade, option, optional, project, provide, fit, additional, extra, rec,
    recommendation, gap, missing, former, proposal, absent
  bypassed: >-
    bypassed, by passed, overridden, inhibited, jumpered, defeated, shelved, suppressed, in bypass, on bypass,
    in override, forced, bridged, gagged
  out: >-
    out of service, out of order, out of use, out of action, oos, not in service, not in use, not working,
    not operational, not functional, does not work, removed, decommissioned, dismantled, disconnected, disabled,
    deactivated, switched off, turned off, obsolete, abandoned, broken, faulty, defective, inoperable, inoperative,
    unavailable, not available, no longer, withdrawn, cancelled, canceled, deleted, mothballed, under repair,
    awaiting repair, blanked off, taken out, impaired, disabling
  refused: >-
    not an ipl, not ipl, non ipl, no ipl, not a valid, not valid, not credited, no credit, uncredited, not creditable,
    cannot be credited, credit not, not counted, not claimed, not taken, not considered, not retained, not qualify,
    not qualified, not independent, not effective, ineffective, not auditable, not tested, never tested, untested,
    not proof tested, not maintained, not inspected, overdue, not sized, undersized, too slow, too small, inadequate,
    insufficient, not adequate, not sufficient, safeguard only, information only, info only, disallowed, rejected,
    same sensor, same transmitter, same loop, same valve, common cause, common mode, not a barrier, unreliable,
    not reliable, cannot be claimed, can t be claimed, not be credited, not credit, not claim, not count, discounted,
    excluded from, ignored, failed proof test, failed last, failed test, zero credit, without credit
  required: required, target, needed, req, reqd, necessary, must be, should be, shall be, needs, requires, to achieve
  doubt: >-
    not, no, non, never, cannot, can t, doesn t, isn t, won t, without, unless, if, only, but, however, except, maybe,
    may, might, perhaps, possibly, partly, partial, partially, sometimes, tbc, tbd, to be, unknown, unclear, unsure,
    doubtful, assumed, unverified, unconfirmed, verify, confirm, note, footnote, shared, shares, same, common,
    dependent, depends, failed, isolated, degraded, poor, leaking, blocked, stuck, temporary, temporarily, expired,
    late, awaiting, old, former, excluded
  verb: is, are, was, were, has, have
  marking: >-
    red, blue, green, yellow, orange, grey, gray, italic, bold, shaded, highlighted, colour, color, coloured, colored,
    underlined
  barrier: ipl, layer, safeguard, barrier, credit, protection, pfd, sil, rrf, nc, mmr
  alarm: alarm, lah, pah, tah, lal, pal, fal, lahh, pahh, annunciator
  trip: trip, sif, sis, interlock, esd, shutdown, hipps, switch, lshh, pshh, tshh, lsh, psh, cut out, cutout
  relief: relief, psv, prv, rv, safety valve, rupture disc, rupture disk, bursting disc, vent
  bund: bund, dike, dyke, containment, kerb, curb
  control: bpcs, dcs, controller, control loop
  person: operator, procedure, round, checklist, patrol
  water: deluge, sprinkler, foam, water curtain, spray
  detector: detector, detection
  check: check valve, non return valve, nrv
  harmless: >-
    planned maintenance, planned inspection, planned preventive maintenance, permit required, no flow, no level,
    non return, fail closed, fail safe, fail open, fail close, forced ventilation, forced draught, forced draft,
    key removed, sources removed, no smoking, no entry, no bypass, no common cause, no common mode, no issue, no change,
    no comment, no action required, same as above, existing, current, installed, in place, in service, operational,
    available, achieved, actual, verified, validated, certified, confirmed, approved, credited, claimed, valid,
    independent, effective, good, very, adequate, ok, yes, tested, test, proof, testing, inspected, inspection,
    maintained, maintenance, calibrated, checked, reviewed, audited, trained, overhauled, passed, last, interval,
    yearly, annual, annually, monthly, weekly, daily, quarterly, every, each, per, once, twice, year, yr, month, week,
    day, hour, hr, h, min, minute, s, sec, second, shift, set, point, setpoint, setting, sized, sizing, size, rated,
    rating, designed, design, capacity, volume, full, case, fire, blocked outlet, bar, barg, bara, mbar, psi, psig, kpa,
    mpa, c, f, k, deg, m, mm, kg, t, l, high, low, level, pressure, temperature, flow, gas, flame, liquid, vapour,
    vapor, water, steam, air, nitrogen, close, closing, closed, open, opening, stop, shut, start, isolate, isolation,
    cut, act, action, response, respond, time, activate, discharge, route, routed, flare, drain, feed, inlet, outlet,
    supply, pump, valve, tank, vessel, drum, reactor, column, line, pipe, heater, compressor, sensor, transmitter,
    logic, solver, plc, relay, hardwired, hard wired, loop, voting, redundant, dual, dedicated, separate, automatic,
    manual, mechanical, passive, active, instrumented, human, technical, preventive, preventative, mitigative,
    protective, safety, system, function, device, concrete, wall, room, field, local, remote, emergency, vendor,
    manufacturer, data, datasheet, certificate, calculation, report, standard, typical, generic, value, table, ccps,
    iec, api, iso, en, oreda, exida, avg, average, tag, id, p id, drawing, document, sheet, spec, register, record, see,
    ref, the, a, an, and, or, of, on, in, at, to, by, for, from, with, within, via, as, is, are, has, been, it, its,
    this, both, all, two, plus, e g, etc, site, plant, unit, run, running, control room, stainless, steel, carbon,
    agreed, team, discussed, session, sprinkler, calibration, overhaul, bench, recertified, certification, audit,
    training, drill, manned, staffed, permanently, continuously, always, normally, locked, sealed, car sealed, lo, csc,
    spring, loaded, pilot, operated, actuated, pneumatic, hydraulic, electric, motor, solenoid, radar, float, fork,
    vibrating, displacer, thermocouple, infrared, ultrasonic, analyser, analyzer, audible, visual, priority, dial, top,
    bottom, upstream, downstream, suction, header, roof, atmosphere, atmospheric, safe, location, scrubber, sump, pit,
    basin, lined, earth, largest, percent, credible, scenario, basis, according, accordance, company, corporate,
    guideline, guidance, industry, sil, lopa, hazop, srs, study, assessment, verification, result, proven, use, diverse,
    fast, quick, closure, seconds, full stroke, partial stroke, diagnostic, monitored, monitoring, site data, history,
    experience, plan, programme, program, schedule, written, instruction, sop, work, order, number, rev, revision,
    section, appendix, since, new in, pass, immediate, instant, instantaneous, continuous, acceptable, satisfactory
  current: >-
    existing, current, installed, in place, in service, in use, operational, available, ok, yes, active, implemented,
    commissioned, working, good, live, verified, tested, credited, fitted, closed, complete, done, pass, passed
  install: install, fit, provide, purchase, procure, build, reinstate
  every: all, every
  part: sensor, logic solver, final element, transmitter, actuator, initiator
  warning: >-
    same transmitter, same sensor, same instrument, same valve, same loop, same logic solver, same plc, same operator,
    common cause, common mode, shared with, shares, too slow, too late, too fast, too small, not fast enough,
    undersized, not sized, insufficient, assumes recommendation, assuming recommendation, assumes action,
    once installed, when installed, once implemented, when implemented, once fitted, subject to, provided that, will be
  working: works, working, succeeds, successful, operates, activates
  piece: transmitter, sensor, logic solver, plc, safety plc, final element, actuator, solenoid
  fitting: installation, commissioning, implementation, in service
  premise: >-
    after implementation, assumes all, assuming all, design target, future state, once implemented,
    with recommendations implemented
  alert: red, amber, failed, fail, poor, bad, degraded, expired, leaking, stuck, seized, unhealthy, lapsed
  alternative: or, either, alternatively, alternative
  limited: only
  pointing: this, the, these, said
  capable: capable, capability, suitable, suitable for, compatible
  certified: certified, rated, approved
  capacity: capacity, load, duty, each, relief load, of flow
  reserve: standby, stand by, spare, half capacity
  lost: isolated, left open, valved out, blocked in, locked closed, blinded
  elsewhere: >-
    already, included in, counted in, accounted for in, allowed for in, built into, incl in, for information, for info
