# German words. docs/worksheets.md says how they are used. A compound is read as its parts.
headings:
  site: standort, werk
  node: knoten, anlage, teilanlage, abschnitt, bereich, funktion
  item: bauteil, komponente, apparat, ausrüstung
  deviation: abweichung, störung, fehlerart, fehlermodus, ausfallart, möglicher fehler, fehler, was wäre wenn
  guideword: leitwort
  parameter: prozessgröße
  scenario: szenario, szenarien, fall
  hazard: gefahr, gefährdung, gefahrenquelle
  central: >-
    top ereignis, zentrales ereignis, unerwünschtes ereignis, kritisches ereignis, gefährliches ereignis, hauptereignis
  event: ereignis, ereignisse
  cause: ursache, auslöser, auslösend, auslösendes, einleitendes, bedrohung, fehlerursache
  outcome: auswirkung, folge, konsequenz, fehlerfolge, schadensereignis
  barrier: >-
    maßnahme, schutzmaßnahme, gegenmaßnahme, sicherheitsmaßnahme, barriere, schutzebene, schutzschicht,
    schutzeinrichtung, sicherheitseinrichtung, vorkehrung, absicherung, unabhängige schutzebene, schutz, begrenzung,
    unabhängige schutzschicht
  ipl: schutzebene, schutzschicht, unabhängige schutzebene, unabhängige schutzschicht
  preventive: präventiv, vorbeugend, verhindernd, vermeidung
  protective: begrenzend, mindernd, schadensbegrenzend, auswirkungsbegrenzend, begrenzung
  bpcs: pls, prozessleitsystem, leitsystem, regelung, plt betriebseinrichtung
  sis: plt, abschaltung, verriegelung
  layer: >-
    alarmierung, bediener, bedienereingriff, sicherheitsventil, berstscheibe, auffangwanne, auffangraum,
    druckentlastung, auslegung, wanne, berieselung, begrenzung wanne
  frequency: häufigkeit, frequenz, ausfallrate, wiederkehrperiode, resthäufigkeit
  rate: ausfallrate
  likelihood: wahrscheinlichkeit, auftreten
  severity: schwere, schweregrad, ausmaß, schadensausmaß, bedeutung
  class: klasse, stufe, kategorie
  risk: risiko, rpz
  tolerable: tolerierbar, zulässig, akzeptabel, akzeptierte, vertretbar
  required: erforderlich, gefordert, notwendig, benötigt, soll, ziel
  gap: lücke, fehlend, differenz
  before: vor, vorher, ohne maßnahme, ohne maßnahmen, ungemindert
  after: nach, nachher, rest, verbleibend, resthäufigkeit, gemindert, ergebnis, resultierend, reduziert
  existing: >-
    vorhanden, bestehend, aktuell, ist, erreicht, installiert, mit maßnahmen, derzeitig, umgesetzt, mit schutzebenen,
    mit schutzmaßnahmen, realisiert
  proposed: >-
    geplant, vorgeschlagen, zusätzlich, weitere, neu, empfohlen, zukünftig, künftig, vorgesehen, nachzurüstend,
    nachrüstung, vorschlag
  negated: nicht, kein, keine, außer betrieb, überbrückt, ohne, ohne anrechnung, nicht angerechnet
  pfd: ausfallwahrscheinlichkeit, versagenswahrscheinlichkeit
  rrf: risikoreduzierung, risikominderung, risikoreduktion, risikominderungsfaktor, risikoreduktionsfaktor
  credit: kredit, gutschrift, anrechnung
  orders: größenordnung, zehnerpotenz
  flag: j n, ja nein, angerechnet, anrechenbar, unabhängig, wirksam, geprüft, in betrieb, berücksichtigt, anerkannt
  kind: art, typ
  effectiveness: wirksamkeit
  condition: bedingt, bedingung, modifikator, zündung, zünd, aufenthalt, anwesenheit, eintrittsbedingung
  recommendation: empfehlung, aktion, handlungsbedarf, aufgabe
  owner: verantwortlich, verantwortlicher, zuständig, wer
  due: termin, frist, fällig, bis, zu erledigen bis
  status: stand, zustand
  remark: bemerkung, anmerkung, kommentar, hinweis, begründung
  ref: nummer, lfd, pos, kennzeichen, kennung
  count: anzahl, länge
  total: gesamt, summe
  unit: einheit
  response: reaktionszeit, ansprechzeit
  testing: prüfintervall, prüffrist
  aside: datum, quelle, kosten, sollfunktion
  per: pro, je
  inverse: alle, einmal in, wiederkehrperiode, abstand, zwischen
  year: jahr, jährlich
  quarter: quartal
  month: monat, monatlich
  week: woche, wöchentlich
  day: täglich, tage
  shift: schicht
  hour: stunde, std, stündlich
  operation: vorgang, vorgänge, anforderung, charge, befüllung
  hundred: hundert
  thousand: tausend
  percent: prozent
  filler: >-
    beschreibung, bezeichnung, der, die, das, des, dem, den, und, oder, für, von, zur, im, bei, mit, eintritt, schaden,
    sicherheit, wert, faktor, betrieb, technisch, organisatorisch, sonstige, andere, derzeitig, vom, am, zu, als, bzw,
    ausfall, störfall, mittlerer, zugeordnet, benennung, zahlenwert, mechanisch, eingriff, einrichtung, teil, umsetzung,
    sollzustand, äquivalent
  maybe: möglich
  whatif: was wäre wenn
  category: personen, umwelt, sachschaden, sachwerte
  nc: vertrauensniveau, vertrauensgrad
  immediate: sofortig
  delayed: verzögert
  detect: entdeckung
  impairment: überbrückung, brücke
  available: prozesssicherheitszeit, fehlertoleranzzeit
  taken: angerechnet, angesetzt
letters:
  likelihood: w, h
values:
  agree: ja, j, wahr
  deny: nein, falsch
  nothing: kein, keine, entfällt, unbekannt, k a, nicht zutreffend, nicht bewertet, offen
  harmless: keine ursache, keine auswirkung, keine auswirkungen, nicht relevant
  ditto: dto, wie oben, siehe oben, wie vor
  total: summe, gesamt, zwischensumme, gesamtsumme
  moderate: mäßig, gering
  serious: ernst
  important: bedeutend, erheblich
  catastrophic: katastrophal
  disastrous: verheerend, desaströs
  step1: vernachlässigbar, unbedeutend, sehr gering, sehr selten, unwahrscheinlich
  step2: gering, leicht, niedrig, selten
  step3: mittel, mäßig, ernst, gelegentlich, möglich
  step4: hoch, schwer, kritisch, erheblich, wahrscheinlich
  step5: katastrophal, sehr hoch, sehr schwer, häufig
  bpcs: pls
  instrumented: plt
  human: organisatorisch
  active: aktiv
  passive: passiv
  preventive: präventiv, vorbeugend, verhindernd
  protective: begrenzend, mindernd
remarks:
  see: siehe, wie, vgl, s
  place: szenario, zeile, nr, pos
  range: bis, oder
  bound: unter, etwa, höchstens
  planned: >-
    geplant, geplante, geplanter, vorgeschlagen, vorgeschlagene, in planung, noch nicht, nicht installiert,
    nicht vorhanden, nicht umgesetzt, nachzurüsten, wird nachgerüstet, zukünftig, künftig, empfohlen, bestellt,
    vorschlag, vorgesehen für, nicht eingebaut
  new: neu, neue, neuer, neues, vorgesehen, nachrüsten, einbauen, installieren, vorsehen, fehlt, zusätzlich
  bypassed: überbrückt, gebrückt, unterdrückt
  out: >-
    außer betrieb, ausser betrieb, stillgelegt, ausgebaut, demontiert, entfernt, defekt, deaktiviert, abgeschaltet,
    abgeklemmt, nicht verfügbar, nicht mehr, entfallen
  refused: >-
    keine ipl, kein ipl, keine schutzebene, nicht angerechnet, nicht anrechenbar, keine anrechnung, kein kredit,
    nicht berücksichtigt, nicht gewertet, nicht unabhängig, nicht geprüft, ungeprüft, nie geprüft, unwirksam,
    nicht wirksam, unzureichend, zu klein, zu langsam, überfällig, nicht anrechnen, ohne anrechnung, nicht anerkannt
  required: erforderlich, gefordert, notwendig, benötigt, soll, ziel
  doubt: >-
    nicht, kein, keine, nie, ohne, nur, falls, wenn, aber, evtl, eventuell, teilweise, unklar, zu prüfen, gemeinsam,
    gleicher, derselbe
  marking: blau, grün, gelb, grau, kursiv, fett, markiert, farbig, rot
  barrier: schutzebene, maßnahme, barriere
  alarm: alarmierung, hochalarm
  trip: abschaltung, verriegelung, überfüllsicherung, notabschaltung
  relief: sicherheitsventil, berstscheibe
  bund: auffangwanne, auffangraum, tanktasse
  control: regelung, pls
  person: bediener, rundgang, betriebsanweisung
  water: berieselung, löschanlage
  detector: gaswarnanlage, melder
  check: rückschlagventil, rückschlagklappe
  harmless: >-
    vorhanden, bestehend, installiert, in betrieb, erreicht, geprüft, prüfung, gewartet, wartung, zertifiziert,
    unabhängig, wirksam, angerechnet, ja, jährlich, jährliche, monatlich, wöchentlich, alle, pro, jahr, jahre, monate,
    stunden, ansprechdruck, eingestellt, ausgelegt, hoch, tief, füllstand, druck, temperatur, durchfluss, schließt,
    öffnet, stoppt, zulauf, pumpe, ventil, behälter, automatisch, mechanisch, passiv, aktiv, technisch, organisatorisch,
    hersteller, der, die, das, des, und, oder, auf, bei, mit, für, von, nach, gemäß, im, ist, wird, automatikbetrieb,
    automatik, messwarte, leitwarte, reaktionszeit, edelstahl, zeichnung, siehe, halbjährlich, wiederkehrend,
    kalibriert, beton, volumen, brandfall, ständig, besetzt, whg, seit, sekunden, minuten, not aus, not halt, notaus,
    abgeglichen, fließbild
  current: vorhanden, bestehend, installiert, in betrieb, umgesetzt, ja, aktiv, erledigt
  install: nachrüsten, einbauen, installieren, vorsehen
  warning: >-
    gleicher sensor, gleicher messumformer, selber sensor, gemeinsame ursache, gemeinsam mit, zu langsam, zu spät,
    zu schnell, zu klein, unzureichend, unterdimensioniert, vorbehaltlich, nach umsetzung, nach einbau
  working: funktioniert, erfolgreich, spricht an
  piece: messumformer, aufnehmer, sps, ssps, aktor, stellglied
  fitting: inbetriebnahme, einbau, umsetzung, einbaudatum
  premise: nach umsetzung, sollzustand
  alert: rot, schlecht, mangelhaft, abgelaufen, nicht bestanden
  alternative: oder, alternativ
  limited: nur
  pointing: diese, diesen, dieses
  capable: fähig, geeignet, tauglich
  certified: zertifiziert
  capacity: kapazität, leistung
  elsewhere: bereits, schon, enthalten in
