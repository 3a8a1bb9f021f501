# docs/audit.md says how these are used. Case, accents and punctuation do not count.
headings:  # A column takes the first of these that its heading has a phrase of.
  unused: >-
    expected, required, target, requis, requise, cible, vise, erforderlich, vereist, requerido, richiesto, next, due, prochain,
    prochaine, echeance, planned, prevue, set point, setpoint, set pressure, tarage, seuil, range, plage, serial, serie,
    drawing, p id, pid, revision, rev, response time, temps de reponse, size, diametre, cost, cout
  remark: comment, comments, remark, remarks, notes, commentaire, commentaires, remarque, remarques, observations
  impaired: >-
    bypassed, bypass, overridden, override, inhibited, out of service, removed, shunt, shunte, shuntee, inhibe, inhibee,
    hors service, depose, isolated, isole, isolee
  failures: failures, defaillances, pannes, ausfalle, storingen, fallos, guasti
  order: work order, order, wo, ordre de travail, ordre, ot, auftrag, werkorder, orden, ordine
  result: result, resultat, ergebnis, resultaat, resultado, esito, pass fail
  final_voting: >-
    final element voting, final elements voting, fe voting, valve voting, output voting, actuator voting,
    voting final, voting outputs, vote actionneurs, vote actionneur, architecture actionneurs, architecture actionneur
  voting: voting, vote, architecture, moon, redundancy, redondance, votacion
  test_interval: >-
    interval, test period, test frequency, inspection frequency, proof test frequency, periodicite, intervalle,
    frequence de test, frequence des tests, frequence d essai, frequence de controle, prufintervall, pruffrist,
    testinterval, intervalo, intervallo, periodicidad, periodicita
  last_test: >-
    last test, last tested, last proof test, last inspection, last inspected, last overhaul, last calibration,
    last done, test date, tested on, date tested, done, completed, completion date, actual finish, finish date,
    dernier test, dernier essai, dernier controle, derniere verification, derniere revision, derniere visite,
    date de test, date du test, date de realisation, realise le, letzte prufung, laatste test, ultima prueba,
    ultima prova
  sil: sil, nc, niveau de confiance, confidence level, integrity level
  pfd: pfd, pfdavg
  rrf: rrf, risk reduction
  model: model, modele, modell, modelo, modello, part number, reference constructeur, reference fabricant, typenummer
  maker: manufacturer, maker, make, vendor, supplier, mfr, fabricant, constructeur, marque, hersteller, fabrikant, fabricante, costruttore
  connections: >-
    process connection, process conn, connection, tapping, tap, nozzle, impulse line, bridle, standpipe, piquage,
    raccordement, prise, prozessanschluss, anschluss, aansluiting, conexion, connessione
  supplies: >-
    supply, supplies, power, powered by, fed from, feeder, ups, utility, utilities, air, alimentation, alimentations,
    alimente par, energie, utilite, utilites, versorgung, voeding, alimentacion, alimentazione
  solvers: >-
    logic solver, solver, logic, plc, controller, control system, processor, automate, traitement, logique, aps,
    steuerung, sps, logica
  initiators: >-
    signal source, source tag, derived from, source du signal,
    initiator, initiators, sensor, sensors, input, inputs, sensing, initiating device, capteur, capteurs, detecteur,
    detecteurs, detection, initiateur, initiateurs, entrees, sensoren, sensore, sensori, sensores
  final_elements: >-
    final element, final elements, actuator, actuators, output, outputs, valves, action, actions, actionneur,
    actionneurs, element final, elements finaux, element terminal, elements terminaux, organes, sorties, aktor,
    aktoren, elemento final, elementi finali
  status: status, installed y n, installed yes no, state, in service, etat, statut, en service, zustand, estado, stato
  owner: owner, responsible, custodian, discipline, work centre, work center, responsable, proprietaire, verantwortlich
  site: site, etablissement, usine, standort, vestiging, stabilimento
  type: type, kind, category, class, nature, technologie, technology, famille, typ, tipo
  service: >-
    service, description, designation, libelle, duty, title, name, function, fonction, intitule, bezeichnung,
    beschreibung, omschrijving, descripcion, descrizione
  protects: protects, protected, protege, protegee, location of, installed on, vessel, location, localisation, emplacement
  system: system, systeme, i o system, host
  function: sif, sifs, fis, interlock, mmr, mmri, trip, safety function, asservissement, securite
  tag: >-
    tag, tags, repere, reperes, instrument, psv, valve, soupape, device, kks, messstelle, tagnummer, etiqueta, sigla,
    functional location, poste technique, equipment, equipement, asset, item, id, ref, reference, no, n, number, code
#: A whole heading that the lists above would misread.
whole:
  tag: functional location, valve tag, valve no, psv tag, sensor tag, device name, tag name, instrument name
  status: installed, installe, installee
  function: safety function, sif name, sif tag
  last_test: derniere revision
roles:
  logic: logic solver, plc, dcs, bpcs, sncc, automate, safety relay, relais de securite, sps, steuerung
  supply: ups, power supply, onduleur, battery, batterie
  device: >-
    relief valve, safety valve, relief, rupture disc, rupture disk, bursting disc, check valve, non return valve,
    soupape, disque de rupture, clapet, sicherheitsventil, breather, event
  sensor: >-
    transmitter, switch, detector, sensor, gauge, analyser, analyzer, thermocouple, radar, probe, transmetteur, capteur,
    detecteur, sonde, pressostat, thermostat, contacteur de niveau, analyseur, messumformer, schalter, transmisor
  actuator: valve, actuator, damper, contactor, breaker, vanne, electrovanne, actionneur, ventil, klep, valvula, valvola
logic: plc, dcs, bpcs, pcs, sis, esd, sncc, aps, api, sps, bms, fgs
standard: dcs, bpcs, sncc, standard plc, process plc, general purpose plc, automate standard, automate de conduite
nothing: >-
  none, n a, na, nil, no, tbd, tba, tbc, unknown, various, neant, aucun, aucune, sans, sans objet, s o, so, non, nc, keine,
  geen, x, yes, oui
#: A SIL beside one of these is not reached.
short: below, under, less than, inferieur, moins, not, non, no, pas, fail, fails, failed, nok, unmet, gap, shortfall, echec
unrated: not achieved, not met, non atteint, non sil, no sil, not sil, not rated, sil a, a, sans sil, hors sil
#: These say what sort of connection, supply or logic it has, and not which one.
sorts: >-
  npt, nptf, nptm, bsp, bspp, bspt, g, dn, pn, ansi, asme, rf, rtj, ff, flange, flanged, thread, threaded, welded, wafer,
  inline, in line, direct, remote, seal, diaphragm, thermowell, tri clamp, clamp, manifold, male, female, in, inch, mm,
  lb, class, cl, f, m, top, side, bottom, mounted, dedicated, separate, own, independent, bride, brides, a, filete,
  taraude, soude, en, ligne, doigt, de, gant, dedie, dediee, v, vdc, vac, vcc, vca, dc, ac, hz, ma, loop, powered, boucle,
  bar, barg, psi, self, acting, spring, mechanical, mecanique, ressort, hardwired, hard, wired, relay, relays, relais,
  cable, cablee, logique, local, electric, electrical, electrique, pneumatic, pneumatique, wire, wires, fils, x
#: A status with one of these is not in service.
down: >-
  failed, fail, isolated, inactive, inac, dlfl, blinded, blanked, mos, mothballed, scrapped, retired, down, off, spare,
  isole, isolee, inactif, consigne, consignee, condamne, condamnee, platine, arrete, hs, reforme
#: So is a thing whose remark or title has one of these.
impairing: >-
  mos active, spool piece, cadenassee fermee, handjacked, hand jacked, blind flange, to workshop, in workshop, en atelier, isolated, blinded, blanked, spaded, gagged, mothballed, scrapped, demolished, dismantled, abandoned, disconnected,
  not connected, not wired, unplugged, jumpered, strapped, forced, stuck, seized, broken, faulty, defective, inoperative,
  locked closed, locked shut, sealed closed, isolation valve closed, block valve closed, found closed, left closed, trouvee fermee, inlet valve closed, isole,
  isolee, isoles, isolees, platine, platinee, strappe, strappee, ponte, pontee, force, forcee, bloque, bloquee, grippe,
  grippee, consignee, condamne, condamnee, debranche, debranchee, deconnecte, deconnectee, non raccorde, non raccordee,
  non cable, demoli, demolis, demonte, demontee, en panne, defectueux, defectueuse, amont fermee, isolement fermee
#: Before one of those, such a word makes it a doubt.
supposing: not, never, no, if, when, can, cannot, be, pas, jamais, si, etre, galvanically, optically, electrically, galvaniquement
#: A title with one of these heads a list of what is out, unless it has one of `fittings`.
bypasses: >-
  bypass, bypasses, by pass, override, overrides, inhibit, inhibits, inhibition, inhibitions, impairment, impairments,
  defeat, defeats, shunt, shunts, forcage, forcages, strap, straps, uberbruckungen, overbruggingen
interlocks: interlock, interlocks, trips, asservissement, asservissements, verrouillages, securites
#: Before a tag, one of these says that a connection, a supply or a solver is that tag's.
sharing: same, as, see, shared, common, with, idem, voir, commun, commune, meme, avec, partage, comme
fittings: valve, valves, line, lines, vanne, vannes, ligne, lignes, switch, switches
#: In such a list, a heading with one of these says when a bypass ended.
ended: removed, restored, reinstated, lifted, cleared, depose, retire, leve, levee, retabli, remise en service, remis en service
up: healthy, normal, as built, inst, avlb, running, online, on line, operating, on, actif, conforme, tel que construit
nozzles: nozzle, tapping, tap, piquage, buse, tubulure
failed: fail, failed, nok, not ok, ko, echec, echoue, non conforme, defaillant, nicht bestanden
periods:
  years: y, yr, yrs, year, years, a, an, ans, annee, annees, jahr, jahre, jaar, ano, anos, anno, anni
  months: m, mo, mth, mths, month, months, mois, monat, monate, maand, maanden, mes, meses, mese, mesi
  weeks: w, wk, week, weeks, semaine, semaines, woche, wochen
  days: d, day, days, j, jour, jours, tag, tage, dagen, dias, giorni
  hours: h, hr, hrs, hour, hours, heure, heures, stunden
often:
  1 years: yearly, annual, annually, annuel, annuelle, jahrlich, jaarlijks, anual, annuale
  6 months: six monthly, half yearly, semi annual, semestriel, semestrielle
  3 months: quarterly, trimestriel, trimestrielle
  1 months: monthly, mensuel, mensuelle, monatlich
  1 weeks: weekly, hebdomadaire
