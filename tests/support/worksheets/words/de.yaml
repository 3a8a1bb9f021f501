# The study is made up. The synonyms are model-written.
study:
  nodes: {tank: Toluoltank T-101, sphere: Ammoniakkugel V-201}
  hazards: {tank: Gelagertes Toluol, sphere: Verflüssigtes Ammoniak}
  central events: {tank: Überlaufen des Tanks, sphere: Freisetzung von Ammoniak}
  deviations: {level: Füllstand zu hoch, pressure: Druck zu hoch, leak: Leckage}
  causes:
    line_up: Falscher Tank angewählt
    gauge: Füllstandmessung klemmt beim Befüllen
    backflow: Rückströmung aus der Sammelleitung
    compressor: Ausfall des Kälteverdichters
    hose: Abriss des Entladeschlauchs
  failures:
    line_up: [Eintrittsverteiler, Fehlgeleiteter Strom]
    gauge: [Füllstandmessung LI-100, Zeigt zu wenig an]
    backflow: [Förderleitung, Umgekehrte Strömung]
    compressor: [Kälteanlage K-201, Verlust der Kühlung]
    hose: [Entladestation, Äußere Leckage]
  outcomes: {fire: Lachenbrand im Tanklager, cloud: Giftige Wolke außerhalb des Werks, burns: Verätzung des Fahrers}
  layers:
    alarm: Hochalarm LAH-101 mit Bedienereingriff
    trip: Überfüllsicherung LSHH-102
    bund: Auffangwanne
    control: Druckregelung PIC-201
    relief: Sicherheitsventil PSV-202
    curtain: Wasserschleier
    excess_flow: Rohrbruchventil
    struck layer: Mechanische Verriegelung
    proposed in words: Fernbetätigte Absperrarmatur
    proposed by status: Automatische Absperrung bei Gasalarm
    not an IPL by flag: Vorbeugende Instandhaltung
    not an IPL by remark: Kameraüberwachung
    not an IPL by comment: Not-Aus-Taster
    proposed column: Zweites Schnellschlussventil
    hidden layer column: Abschaltrelais der Pumpe
    non-IPL column: Kontrollgänge
  types: {control: PLS, alarm: Organisatorisch, trip: PLT-Sicherheitseinrichtung, device: Mechanisch, mitigation: Schadensbegrenzend}
  actions:
    label: Armaturen am Verteiler kennzeichnen
    procedure: Befüllanweisung überarbeiten
    sizing: Auslegung des Sicherheitsventils prüfen
    hoses: Schlauchkataster führen
    drill: Übung mit der Spedition durchführen
headings:
  number: [Nr., Lfd. Nr., Szenario-Nr., Pos., ID]
  deviation: [Abweichung, Störung, Abweichung vom Sollzustand]
  cause: [Ursache, Ursachen, Auslösendes Ereignis, Mögliche Ursachen, Auslöser]
  frequency: [Häufigkeit, Eintrittshäufigkeit, Häufigkeit des Auslösers, Frequenz, Häufigkeit der Ursache]
  return period: [Wiederkehrperiode (Jahre), Mittlerer Abstand zwischen Ereignissen (Jahre)]
  orders: [Häufigkeit (-log10 pro Jahr), Eintrittshäufigkeit (-log), Credits des Auslösers]
  consequence: [Auswirkung, Auswirkungen, Folge, Konsequenz, Mögliche Folgen]
  severity: [Schwere, Schadensausmaß, Schweregrad, Ausmaß]
  severity before: [Schwere (vorher), Schadensausmaß ohne Maßnahmen, Schweregrad vor Maßnahmen]
  severity after: [Schwere (nachher), Schadensausmaß mit Maßnahmen, Schweregrad nach Maßnahmen]
  ignition: [Zündwahrscheinlichkeit, Wahrscheinlichkeit der Zündung, P(Zündung), Zündwahrsch.]
  ignition credits: [Credit Zündung, Zündwahrscheinlichkeit (-log10)]
  modifiers: [Bedingte Wahrscheinlichkeiten, Modifikatoren, Bedingte Modifikatoren]
  layer: [Schutzebene, IPL, Schutzmaßnahme, Barriere, Schutzeinrichtung]
  layers: [Schutzmaßnahmen, Gegenmaßnahmen, Vorhandene Maßnahmen, Schutzeinrichtungen, Schutzebenen, Sicherheitsmaßnahmen]
  layer group: [Unabhängige Schutzebenen, Schutzebenen, Unabhängige Schutzschichten]
  description: [Beschreibung, Bezeichnung, Benennung]
  PFD: [PFD, PFD-Wert, Ausfallwahrscheinlichkeit bei Anforderung, PFDavg]
  RRF: [RRF, Risikoreduzierungsfaktor, Risikominderungsfaktor]
  SIL: [SIL, Erreichter SIL, SIL-Stufe, SIL (Ist)]
  NC: [NC, Vertrauensniveau (NC), Vertrauensgrad (NC)]
  credits: [Credits, IPL-Credits, Anrechnung (Zehnerpotenzen)]
  flag: ["IPL?", IPL (J/N), "Anrechenbar?", "Als IPL anerkannt?"]
  status: [Status, Vorhanden / geplant, Umsetzungsstand]
  control: [BPCS, Prozessleitsystem, PLT-Betriebseinrichtung]
  alarm: [Alarme, Alarm und Bedienereingriff, Alarm mit Eingriff]
  trip: [SIS, PLT-Sicherheitseinrichtung, PLT-Schutzeinrichtung]
  device: [Druckentlastung, Mechanische Schutzeinrichtung, Mechanischer Schutz]
  mitigation: [Schadensbegrenzung, Auswirkungsbegrenzung, "Begrenzung (Wanne, Berieselung)"]
  hidden: [Weitere Schutzebene, Weitere IPL, Sonstige IPL]
  non-IPL: [Maßnahmen (keine IPL), Nicht angerechnete Maßnahmen, Sonstige Maßnahmen (ohne Anrechnung)]
  proposed: [Geplante Schutzebene, IPL (geplant), Vorgeschlagene Schutzmaßnahme, Nachzurüstende Schutzeinrichtung]
  required SIL: [Erforderlicher SIL, SIL (Soll), Ziel-SIL, Geforderter SIL]
  required RRF: [Erforderlicher RRF, Notwendige Risikoreduzierung, RRF (Soll)]
  result: [Resthäufigkeit, Häufigkeit mit Schutzebenen, Verbleibende Häufigkeit, Reduzierte Häufigkeit]
  target: [Tolerierbare Häufigkeit, Zielhäufigkeit, Zulässige Häufigkeit]
  total credits: [Summe Credits, Credits gesamt]
  target credits: [Ziel, Erforderliche Credits, Soll]
  gap: [Lücke, Differenz, Fehlende Credits]
  action: [Empfehlungen, Empfehlung, Aktion, Handlungsbedarf]
  owner: [Verantwortlich, Zuständig, Wer, Verantwortlicher]
  due: [Termin, Frist, Fällig am, Zu erledigen bis]
  remarks: [Bemerkungen, Anmerkung, Kommentar]
  hazard: [Gefahr, Gefahrenquelle, Gefährdung]
  central: [Top-Ereignis, Zentrales Ereignis, Top Event, Kritisches Ereignis]
  threat: [Bedrohung, Ursache, Ursachen, Auslöser]
  preventive: [Präventive Barrieren, Verhindernde Maßnahmen, Vorbeugende Maßnahmen, Störfallverhindernde Maßnahmen]
  protective: [Begrenzende Maßnahmen, Mindernde Barrieren, Auswirkungsbegrenzende Maßnahmen, Reaktive Barrieren]
  barrier: [Barriere, Barrieren, Schutzmaßnahme]
  item: [Komponente, Bauteil, Anlagenteil]
  mode: [Ausfallart, Fehlerart, Möglicher Fehler]
  failure cause: [Fehlerursache, Ausfallursache, Ursache]
  rate: [Ausfallrate, Ausfallrate λ, Fehlerrate]
  effect: [Fehlerfolge, Auswirkung, Ausfallauswirkung, Fehlerauswirkung]
  controls: [Vorhandene Maßnahmen, Derzeitige Maßnahmen, Schutzmaßnahmen]
  tag: [Kennung, Barriere-Nr., IPL-Nr., ID]
  tags: [Barrieren, Schutzebenen, Zugeordnete Schutzmaßnahmen]
  type: [Art, Typ, Kategorie]
  value: [Wert, Zahlenwert]
  probability: [Wahrscheinlichkeit, Wahrscheinlichkeit bzw. PFD]
  any frequency: [Häufigkeit]
units:
  year: [pro Jahr, 1/a, /a, /Jahr, je Jahr]
  month: [pro Monat, /Monat, 1/Monat]
  week: [pro Woche, /Woche]
  day: [pro Tag, /Tag, 1/d]
  hour: [pro Stunde, /h, 1/h]
  million hours: [pro Million Stunden, pro Mio. h, je 10^6 h]
asides:
  control: [PLS, im Automatikbetrieb]
  alarm: [Messwarte, 20 min Reaktionszeit]
  trip: [2oo3, jährlich geprüft, schließt XV-100]
  device: [Prüfung alle 2 Jahre, Edelstahl]
  mitigation: [jährliche Inspektion, siehe Zeichnung 4471]
phrases:
  PFD: [PFD, PFD, PFDavg]
  RRF: [RRF]
  credits: [["{} Credit", "{} Credits"]]
  credits unit: [Credits]
  1 in x years: ["1 in {} Jahren", "einmal in {} Jahren", "alle {} Jahre", "1x in {} Jahren"]
  yearly: [einmal pro Jahr, 1x pro Jahr, jährlich]
  n/a: [entfällt, n. a., keine]
  yes and no: [[Ja, Nein], [J, "N"]]
  existing: [Vorhanden, Umgesetzt, In Betrieb, Bestand]
  proposed: [Geplant, Vorgeschlagen, Nachzurüsten, Noch nicht umgesetzt]
  proposed layer: ["{} (geplant)", "Vorschlag: {}", "{} - nachzurüsten", "{} (vorgesehen für 2028)"]
  no IPL: ["{} (keine IPL)", "{} - nicht angerechnet", "{} (nicht unabhängig)", "{} (nicht anrechenbar)"]
  comment: [Keine IPL., "Nicht unabhängig von der Ursache, daher keine Anrechnung.", Bitte nicht anrechnen.]
  remarks: [Im Team abgestimmt, Mit R&I-Fließbild abgeglichen, Häufigkeit aus Betriebserfahrung, In Sitzung 2 besprochen]
  see: ["Siehe {}", "s. Szenario {}", "Wie {}", "siehe Nr. {}"]
  total: [Summe, Gesamt, Gesamtsumme, Summe aller Szenarien]
  node: ["Knoten {}: {}", "Knoten: {}. {}", "Teilanlage {} - {}"]
  tag: ["B{}", "IPL-{}", "SM{:02}"]
  severities: [[Unbedeutend, Gering, Ernst, Schwer, Katastrophal], [Sehr gering, Gering, Mittel, Hoch, Sehr hoch]]
  severity code: [S]
  titles:
    - [Beispiel Chemie GmbH - Sicherheitsbetrachtung, Revision 2 vom 14.05.2026]
    - [Arbeitsblatt Risikoanalyse, "Standort: Werk Beispiel", "Teilnehmer: A. Martin, J. Weber, L. Rossi"]
  sheet: [LOPA, Arbeitsblatt, Tabelle1]
  FMEA sheet: [FMEA]
  bow-tie sheet: [Bow-Tie, Tabelle1]
  scenario sheet: [Szenarien, LOPA]
  list sheet: [Barrieren, Liste der Schutzebenen]
  form sheet: ["Szenario {}", "Blatt {}"]
extra columns:
  R&I-Fließbild: [RI-1001, RI-2004]
  Betriebszustand: [Normalbetrieb, Umfüllen]
  Sitzung: [1, 2, 3]
  Kosten (EUR): [500, 12000]
