# The study is made up. The synonyms are model-written.
study:
  nodes: {tank: Toluene tank T-101, sphere: Ammonia sphere V-201}
  hazards: {tank: Toluene in storage, sphere: Liquefied ammonia}
  central events: {tank: Tank overflows, sphere: Loss of containment of ammonia}
  deviations: {level: High level, pressure: High pressure, leak: Leak}
  causes:
    line_up: Wrong tank lined up
    gauge: Level gauge sticks during filling
    backflow: Backflow from the header
    compressor: Refrigeration compressor trips
    hose: Unloading hose ruptures
  failures:
    line_up: [Inlet manifold, Misdirected flow]
    gauge: [Level gauge LI-100, Reads low]
    backflow: [Transfer line, Reverse flow]
    compressor: [Refrigeration unit K-201, Loss of cooling]
    hose: [Unloading station, External leak]
  outcomes: {fire: Pool fire in the tank farm, cloud: Toxic cloud off site, burns: Chemical burns to the driver}
  layers:
    alarm: High level alarm LAH-101 with operator response
    trip: High-high level trip LSHH-102
    bund: Bund
    control: Pressure control loop PIC-201
    relief: Relief valve PSV-202
    curtain: Water curtain
    excess_flow: Excess flow valve
    struck layer: Mechanical interlock
    proposed in words: Remote shut-off valve
    proposed by status: Automatic isolation on gas detection
    not an IPL by flag: Preventive maintenance
    not an IPL by remark: Camera surveillance
    not an IPL by comment: Emergency stop button
    proposed column: Second shutdown valve
    hidden layer column: Pump cut-out relay
    non-IPL column: Operator rounds
  types: {control: BPCS, alarm: Human, trip: SIF, device: Mechanical, mitigation: Mitigation}
  actions:
    label: Label the manifold valves
    procedure: Update the filling procedure
    sizing: Check the sizing of the relief valve
    hoses: Keep a register of hoses
    drill: Hold a drill with the haulier
headings:
  number: ["No.", Ref, Scenario No., "Scenario #", ID, Scenario ID]
  deviation: [Deviation, Process deviation, Deviations]
  cause: [Cause, Causes, Initiating event, Initiating cause, Possible causes, Initiating event description]
  frequency: [Frequency, IE frequency, Initiating event frequency, IEF, Cause frequency, Initiation likelihood]
  return period: [Return period (years), Mean time between events (years), Years between occurrences]
  orders: [IE frequency (-log10 per year), Initiating event credits, IEF (-log)]
  consequence: [Consequence, Consequences, Impact event, Consequence description, Hazardous outcome, Potential consequences]
  severity: [Severity, Severity level, Sev., Consequence category, Severity rating]
  severity before: [Severity (before), Initial severity, Unmitigated severity, Severity without safeguards]
  severity after: [Severity (after), Residual severity, Mitigated severity, Severity after actions]
  ignition: [Probability of ignition, Ignition probability, P(ignition), "Conditional modifier: ignition", Prob. of ignition]
  ignition credits: [Ignition credit, Conditional modifier credits, Ignition probability (-log10)]
  modifiers: [Conditional modifiers, Conditional modifier, Modifiers]
  layer: [IPL, Safeguard, Protection layer, Barrier, Independent protection layer]
  layers: [Safeguards, Existing safeguards, IPLs, Protection layers, Barriers, Protective measures]
  layer group: [Independent protection layers, Protection layers, IPLs, Layers of protection]
  description: [Description, Name, Details]
  PFD: [PFD, PFDavg, Probability of failure on demand, IPL PFD, PFD value]
  RRF: [RRF, Risk reduction factor, RRF claimed]
  SIL: [SIL, SIL achieved, SIL claimed, Equivalent SIL]
  NC: [NC, Confidence level (NC), Level of confidence (NC)]
  credits: [Credits, IPL credit, Credit (orders of magnitude), LOPA credits]
  flag: ["IPL?", IPL (Y/N), "Credited?", "Qualifies as IPL?"]
  status: [Status, Existing / proposed, Safeguard status, Implementation status]
  control: [BPCS, Basic process control, Process control system]
  alarm: [Alarms, Alarm and operator action, Operator response to alarm]
  trip: [SIS, Existing SIF, Safety instrumented function, Trips and interlocks]
  device: [Relief devices, Mechanical protection, Physical protection]
  mitigation: [Additional mitigation, Post-release protection, "Mitigation (bunds, sprays)"]
  hidden: [Additional IPL, Other IPL, Further protection layer]
  non-IPL: [Safeguards (non-IPL), Non-IPL safeguards, Other safeguards (not credited), Safeguards not counted as IPLs]
  proposed: [Proposed IPL, IPL (proposed), Recommended safeguards, Planned barriers, Future safeguards]
  required SIL: [Required SIL, SIL (required), Target SIL, SIL needed]
  required RRF: [Required RRF, RRF required, Target RRF, Risk reduction still needed]
  result: [Mitigated frequency, Mitigated event likelihood, Residual frequency, Frequency with IPLs]
  target: [TMEL, Tolerable frequency, Target frequency, Risk tolerance criterion]
  total credits: [Total credits, Sum of credits, Credits achieved]
  target credits: [Target, Credits required, Target credits]
  gap: [Gap, LOPA gap, Shortfall]
  action: [Recommendations, Action, Actions required, Recommended action]
  owner: [Owner, Responsible, Action by, Responsibility]
  due: [Due date, Target date, Deadline, Due]
  remarks: [Remarks, Comments, Notes]
  hazard: [Hazard, Hazard source, Major hazard]
  central: [Top event, Central event, Critical event]
  threat: [Threat, Threats, Cause, Threat / cause]
  preventive: [Preventive barriers, Prevention barriers, Preventative controls, Threat barriers]
  protective: [Mitigation barriers, Recovery measures, Protective barriers, Mitigating controls]
  barrier: [Barrier, Barriers, Control measure, Barrier name]
  item: [Item, Equipment, Component]
  mode: [Failure mode, Potential failure mode, Mode of failure]
  failure cause: [Failure cause, Cause of failure, Potential cause]
  rate: [Failure rate, Failure rate λ, Failure frequency]
  effect: [Effect, End effect, Failure effect, Potential effects of failure]
  controls: [Current controls, Existing controls, Compensating provisions, Safeguards]
  tag: [Barrier ID, Tag, IPL No., Ref]
  tags: [Barriers, IPLs, Barrier IDs, Safeguards credited]
  type: [Type, Barrier type, Category]
  value: [Value, Figure]
  probability: [Probability, Probability or PFD]
  any frequency: [Frequency]
units:
  year: [per year, /yr, /year, 1/yr, events/year, per annum]
  month: [per month, /month, 1/month]
  week: [per week, /week, /wk]
  day: [per day, /day, 1/day]
  hour: [per hour, /h, /hr, 1/h]
  million hours: [per million hours, per 10^6 h, per 1E6 hours]
asides:
  control: [DCS, runs in automatic]
  alarm: [control room, 20 min to respond]
  trip: [2oo3, tested yearly, closes XV-100]
  device: [inspected every 2 years, stainless steel]
  mitigation: [inspected yearly, see drawing 4471]
phrases:
  PFD: [PFD, PFD, PFDavg]
  RRF: [RRF]
  credits: [["{} credit", "{} credits"], ["credit {}", "credit {}"]]
  credits unit: [credits]
  1 in x years: ["1 in {} years", "once in {} years", "once every {} years", "1 per {} yr"]
  yearly: [once a year, 1 per year]
  n/a: [N/A, n/a, None]
  yes and no: [["Yes", "No"], ["Y", "N"]]
  existing: [Existing, In place, Installed, In service]
  proposed: [Proposed, Planned, To be installed, Not yet installed]
  proposed layer: ["{} (proposed)", "Proposed: {}", "{} - to be installed", "{} (planned for 2028)", "{} (future)"]
  no IPL: ["{} (not an IPL)", "{} - no credit taken", "{} (not independent)", "{} (not credited)"]
  comment: [Not an IPL., "Not independent of the cause, so no credit.", Do not credit this one.]
  remarks: [Agreed by the team, Checked against the P&ID, Frequency from site records, Discussed in session 2]
  see: ["See {}", "see scenario {}", "Same as {}", "As for No. {}"]
  total: [Total, TOTAL, Sum, Total for all scenarios]
  node: ["Node {}: {}", "Node: {}. {}", "Study node {} - {}"]
  tag: ["B{}", "IPL-{}", "SG{:02}"]
  severities: [[Negligible, Minor, Serious, Major, Catastrophic], [Very low, Low, Medium, High, Very high]]
  severity code: [S, C]
  titles:
    - [Example Chemicals Ltd - hazard study, "Revision 2, 14 May 2026"]
    - [Risk analysis worksheet, "Site: Example works", "Team: A. Martin, J. Weber, L. Rossi"]
  sheet: [LOPA, Worksheet, Sheet1]
  FMEA sheet: [FMEA, FMECA]
  bow-tie sheet: [Bow-tie, Sheet1]
  scenario sheet: [Scenarios, LOPA]
  list sheet: [Barriers, IPL register, Barrier list]
  form sheet: ["Scenario {}", "LOPA-{}"]
extra columns:
  P&ID: [PID-1001, PID-2004]
  Operating mode: [Normal, Transfer]
  Session: [1, 2, 3]
  Cost estimate (EUR): [500, 12000]
