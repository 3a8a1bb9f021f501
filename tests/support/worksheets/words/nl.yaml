# The study is made up. The synonyms are model-written.
study:
  nodes: {tank: Tolueentank T-101, sphere: Ammoniakbol V-201}
  hazards: {tank: Opgeslagen tolueen, sphere: Vloeibare ammoniak}
  central events: {tank: Tank loopt over, sphere: Vrijkomen van ammoniak}
  deviations: {level: Hoog niveau, pressure: Hoge druk, leak: Lekkage}
  causes:
    line_up: Verkeerde tank opgelijnd
    gauge: Niveaumeter blijft hangen tijdens vullen
    backflow: Terugstroming uit de verzamelleiding
    compressor: Uitval van de koelcompressor
    hose: Breuk van de losslang
  failures:
    line_up: [Inlaatmanifold, Stroom naar verkeerde tank]
    gauge: [Niveaumeter LI-100, Wijst te laag aan]
    backflow: [Transportleiding, Omgekeerde stroming]
    compressor: [Koelinstallatie K-201, Verlies van koeling]
    hose: [Losplaats, Uitwendige lekkage]
  outcomes: {fire: Plasbrand in het tankpark, cloud: Gifwolk buiten het terrein, burns: Chemische brandwonden bij de chauffeur}
  layers:
    alarm: Hoogniveaualarm LAH-101 met ingrijpen operator
    trip: Overvulbeveiliging LSHH-102
    bund: Tankput
    control: Drukregeling PIC-201
    relief: Veiligheidsklep PSV-202
    curtain: Waterscherm
    excess_flow: Doorstroombegrenzer
    struck layer: Mechanische vergrendeling
    proposed in words: Op afstand bediende afsluiter
    proposed by status: Automatisch inblokken bij gasdetectie
    not an IPL by flag: Preventief onderhoud
    not an IPL by remark: Cameratoezicht
    not an IPL by comment: Noodstopknop
    proposed column: Tweede noodafsluiter
    hidden layer column: Uitschakelrelais van de pomp
    non-IPL column: Controlerondes
  types: {control: Regeling, alarm: Menselijk, trip: Instrumenteel, device: Mechanisch, mitigation: Mitigerend}
  actions:
    label: Afsluiters op het manifold labelen
    procedure: Vulprocedure bijwerken
    sizing: Capaciteit van de veiligheidsklep narekenen
    hoses: Slangenregister bijhouden
    drill: Oefening houden met de vervoerder
headings:
  number: [Nr., Nr, Scenarionummer, Volgnr., Scenario nr.]
  deviation: [Afwijking, Procesafwijking, Deviatie]
  cause: [Oorzaak, Oorzaken, Initiërende gebeurtenis, Mogelijke oorzaken, Begingebeurtenis]
  frequency: [Frequentie, Initiële frequentie, Frequentie oorzaak, Faalfrequentie, Frequentie begingebeurtenis]
  return period: [Herhalingstijd (jaar), Terugkeerperiode (jaren)]
  orders: [Frequentie (-log10 per jaar), Credits begingebeurtenis, Initiële frequentie (-log)]
  consequence: [Gevolg, Gevolgen, Consequentie, Mogelijke gevolgen, Effect]
  severity: [Ernst, Ernstklasse, Ernstcategorie, Effectklasse]
  severity before: [Ernst (voor), Initiële ernst, Ernst zonder maatregelen]
  severity after: [Ernst (na), Resterende ernst, Ernst na maatregelen]
  ignition: [Ontstekingskans, Kans op ontsteking, P(ontsteking)]
  ignition credits: [Credit ontsteking, Ontstekingskans (-log10)]
  modifiers: [Conditionele factoren, Vervolgkansen, Voorwaardelijke kansen]
  layer: [Beveiliging, IPL, Barrière, Beschermlaag, LOD]
  layers: [Beveiligingen, Bestaande maatregelen, Barrières, Beheersmaatregelen, Aanwezige voorzieningen, Lines of defence]
  layer group: [Onafhankelijke beschermlagen, Beveiligingslagen, Onafhankelijke beveiligingen]
  description: [Omschrijving, Beschrijving, Naam]
  PFD: [PFD, Faalkans, Faalkans per aanspraak, PFD-waarde]
  RRF: [RRF, Risicoreductiefactor, Reductiefactor]
  SIL: [SIL, SIL-klasse, Behaalde SIL, SIL-niveau]
  NC: [NC, Betrouwbaarheidsniveau (NC)]
  credits: [Credits, IPL-credits, Credit (ordegroottes)]
  flag: ["IPL?", IPL (J/N), "Telt als IPL?", "Meegeteld?"]
  status: [Status, Bestaand / voorgesteld, Status maatregel]
  control: [BPCS, Procesregeling, Procesbesturing (DCS)]
  alarm: [Alarmen, Alarm en operatoractie, Ingrijpen na alarm]
  trip: [SIS, Instrumentele beveiliging, Bestaande SIF]
  device: [Drukontlasting, Mechanische beveiliging, Fysieke beveiliging]
  mitigation: [Mitigatie, Effectbeperking, "Mitigatie (tankput, sproeiers)"]
  hidden: [Extra IPL, Overige IPL, Andere beschermlaag]
  non-IPL: [Beveiligingen (geen IPL), Niet meegetelde maatregelen, Overige maatregelen (geen credit)]
  proposed: [Voorgestelde IPL, Beveiliging (gepland), Voorgestelde maatregelen, Toekomstige barrières]
  required SIL: [Vereiste SIL, Benodigde SIL, SIL (vereist), Doel-SIL]
  required RRF: [Vereiste RRF, Benodigde risicoreductie, RRF (vereist)]
  result: [Restfrequentie, Gemitigeerde frequentie, Frequentie met maatregelen, Eindfrequentie]
  target: [Toelaatbare frequentie, Doelfrequentie, Acceptabele frequentie]
  total credits: [Totaal credits, Som van de credits]
  target credits: [Doel, Vereiste credits]
  gap: [Tekort, Verschil, Gap]
  action: [Aanbevelingen, Actie, Acties, Actiepunt]
  owner: [Actiehouder, Verantwoordelijke, Wie, Eigenaar]
  due: [Streefdatum, Deadline, Einddatum, Gereed voor]
  remarks: [Opmerkingen, Toelichting, Commentaar]
  hazard: [Gevaar, Gevaarbron, Gevarenbron]
  central: [Topgebeurtenis, Centrale gebeurtenis, Top event, Ongewenste gebeurtenis]
  threat: [Bedreiging, Bedreigingen, Oorzaak, Directe oorzaak]
  preventive: [Preventieve barrières, Preventieve maatregelen, Preventieve LOD's]
  protective: [Repressieve barrières, Mitigerende maatregelen, Herstelmaatregelen, Repressieve LOD's]
  barrier: [Barrière, Barrières, Beheersmaatregel]
  item: [Onderdeel, Component, Installatiedeel]
  mode: [Faalwijze, Faalvorm, Storingsvorm]
  failure cause: [Faaloorzaak, Oorzaak, Oorzaak van falen]
  rate: [Faalfrequentie, Faalsnelheid λ, Storingsfrequentie]
  effect: [Effect, Faaleffect, Gevolg van falen, Eindeffect]
  controls: [Huidige beheersmaatregelen, Bestaande maatregelen, Beveiligingen]
  tag: [Barrière nr., Code, Tagnummer, ID]
  tags: [Barrières, Beveiligingen, Toegepaste maatregelen]
  type: [Type, Soort, Categorie]
  value: [Waarde, Getal]
  probability: [Kans, Kans of PFD]
  any frequency: [Frequentie]
units:
  year: [per jaar, /jaar, /jr, 1/jaar, keer per jaar]
  month: [per maand, /maand, /mnd]
  week: [per week, /week]
  day: [per dag, /dag]
  hour: [per uur, /uur, 1/h]
  million hours: [per miljoen uur, per 10^6 uur]
asides:
  control: [DCS, op automaat]
  alarm: [controlekamer, 20 min reactietijd]
  trip: [2oo3, jaarlijks getest, sluit XV-100]
  device: [keuring elke 2 jaar, rvs]
  mitigation: [jaarlijkse inspectie, zie tekening 4471]
phrases:
  PFD: [PFD, PFD, faalkans]
  RRF: [RRF]
  credits: [["{} credit", "{} credits"]]
  credits unit: [credits]
  1 in x years: ["1 keer per {} jaar", "eens in de {} jaar", "1x per {} jaar", "eens per {} jaar"]
  yearly: [1 keer per jaar, eens per jaar, jaarlijks]
  n/a: [n.v.t., nvt, geen]
  yes and no: [[Ja, Nee], [J, "N"]]
  existing: [Bestaand, Aanwezig, In bedrijf, Geïnstalleerd]
  proposed: [Voorgesteld, Gepland, Nog te plaatsen, Nog niet aanwezig]
  proposed layer: ["{} (voorgesteld)", "Voorstel: {}", "{} - nog te installeren", "{} (gepland voor 2028)"]
  no IPL: ["{} (geen IPL)", "{} - niet meegeteld", "{} (niet onafhankelijk)", "{} (geen credit)"]
  comment: [Geen IPL., "Niet onafhankelijk van de oorzaak, dus geen credit.", Niet meetellen.]
  remarks: [Akkoord door het team, Gecontroleerd op de P&ID, Frequentie uit eigen ervaring, Besproken in sessie 2]
  see: ["Zie {}", "zie scenario {}", "Idem {}", "Als nr. {}"]
  total: [Totaal, TOTAAL, Som, Totaal alle scenario's]
  node: ["Node {}: {}", "Knooppunt: {}. {}", "Sectie {} - {}"]
  tag: ["B{}", "LOD-{}", "IPL{:02}"]
  severities: [[Verwaarloosbaar, Gering, Ernstig, Zeer ernstig, Catastrofaal], [Zeer laag, Laag, Middel, Hoog, Zeer hoog]]
  severity code: [E, C]
  titles:
    - [Voorbeeld Chemie BV - veiligheidsstudie, "Revisie 2, 14 mei 2026"]
    - [Werkblad risicoanalyse, "Locatie: fabriek Voorbeeld", "Deelnemers: A. Martin, J. Weber, L. Rossi"]
  sheet: [LOPA, Werkblad, Blad1]
  FMEA sheet: [FMEA, FMECA]
  bow-tie sheet: [Vlinderdas, Bowtie]
  scenario sheet: [Scenario's, LOPA]
  list sheet: [Barrières, Lijst beveiligingen]
  form sheet: ["Scenario {}", "LOPA {}"]
extra columns:
  Tekeningnummer: [PID-1001, PID-2004]
  Bedrijfstoestand: [Normaal bedrijf, Verlading]
  Sessie: [1, 2, 3]
  Kosten (EUR): [500, 12000]
