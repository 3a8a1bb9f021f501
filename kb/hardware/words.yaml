# How texts name equipment. docs/audit.md says how these are used. Case, accents and punctuation do not count.
letters:  # Those that ISA 5.1 does not explain, or that it would get wrong.
  relief: PSV PRV PSE PSD PVSV PVRV PVV RV SV SRV RD TSV TRV PRD VRV VSV
  valve: XV XZV XCV XSV SDV ESDV ESV EV BDV ROV ROSOV RCV MOV SOV AOV HV HCV UV UZV XY ZV KV VS VSA EBV EIV SSV TSO
  check: NRV CKV CHV
  detector: GD FD GT HD SD DG DF DET GDT LD OPGD GA GAH GAHH
  logic: PLC SPLC APS APIDS SIS ESD DCS BPCS PCS SNCC SPS SSPS BMS FGS UZ UY
  function: SIF FIS HIPPS HIPS
  supply: UPS IA MCC PSU ASI TGBT
  machine: P PU PMP G K C CP M AG H F B FN BL
  vessel: T TK V R D E S L X BAC COL
  document: >-
    SOP API ISO IEC EN NF NFPA ASME DIN BS AS ANSI PID PFD DWG DOC PR PRO WI IT DT OP MO MOC PM WO REC CCPS SIL NC RRF
    IPL DN PN NPS SS SA CS AC DC UN LEL LIE PSI PPM CO SO ATEX IP REV HSE CE
documents: >-
  procedure, instruction, drawing, standard, report, document, form, permit, checklist, consigne, norme, plan, rapport,
  fiche, gamme, operatoire, anweisung, norm, procedimiento, procedura
citing: see, per, according to, ref, cf, voir, selon, suivant, siehe, gemass
loop: loop, boucle, regulation, regelkreis, lazo
units: >-
  bar, barg, bara, mbar, psi, psig, kpa, mpa, pa, c, deg, degc, mm, cm, m, m3, kg, t, l, s, sec, seconds, min, minutes,
  h, hours, days, months, years, ppm, v, vdc, vac, rpm, kw, percent, heures, mois, ans, times, fois
#: As letters before a number, these are words unless a hyphen or capitals say otherwise.
plain: at, it, fit, lit, pit, pic, tic, lac, pal, la, le, te, ta, ai, as, ale, pie, lie, tie, ps, pt, ft, ev, sis, pas
articles: the, a, an, its, both, all, le, la, les, l, un, une, de, du, des, d, of, der, die, das, den, het, el, il, del
joining: and, or, nor, et, ou, ni, und, oder, en, y, e, o
prepositions: >-
  to, into, from, on, at, of, for, in, by, via, if, when, and, vers, sur, dans, de, du, des, d, par, pour, en, si, et,
  zum, zur, von, bei, naar, van, op, hacia, verso
#: What may stand between "independent of" and a tag.
nouns: >-
  level, pressure, temperature, flow, control, controller, loop, transmitter, sensor, switch, alarm, valve, trip, gauge,
  indicator, bpcs, dcs, plc, sis, safety, process, shutdown, isolation, block, inlet, outlet, existing, normal, main,
  measurement, that, one, used, by, niveau, pression, debit, regulation, regulateur, boucle, transmetteur, capteur,
  alarme, vanne, mesure, conduite, automate, sncc, celui, celle, entree, sortie, regelung, regeling, lazo, controllo
apart: >-
  independent of, independent from, independently of, independently from, separate from, separated from,
  segregated from, different from, diverse from, diverse to, distinct from, other than, instead of, rather than, not,
  not on, not via, not through, not from, not use, not using, not need, not rely on, not depend on, not share,
  not shared with, not connected to, not linked to, not part of, no link to, no link with, no connection to,
  nothing in common with, nothing with, without, without using, unlike, regardless of, backs up, back up to, backup to,
  across, back up for, backup for, backup of, backing up, in addition to, replaces, replacing, replaced, in place of, formerly,
  set above, set below, set higher than, set lower than, sized for, protects, protects against, against, failure of,
  fault of, malfunction of, loss of, unaffected by, not affected by, independant de, independante de, independant du,
  independante du, independants de, independantes de, independamment de, independamment du, distinct de, distincte de,
  distinct du, distincte du, separe de, separee de, separe du, separee du, different de, differente de, different du,
  differente du, autre que, au lieu de, au lieu du, a la place de, sans, sans passer par, sans lien avec, sans utiliser,
  utilise pas, depend pas, passe pas par, et non, non lie a, non liee a, non relie a, non reliee a, en secours de,
  en secours du, en plus de, en complement de, remplace, remplacant, en remplacement de, dimensionnee pour,
  dimensionne pour, protege, contre, defaillance de, defaillance du, panne de, panne du, perte de, perte du,
  unabhangig von, unabhangig vom, getrennt von, ohne, ausfall von, ausfall des, onafhankelijk van, zonder, falen van,
  independiente de, independiente del, sin, fallo de, fallo del, indipendente da, indipendente dal, senza, guasto di
places: >-
  downstream of, upstream of, downstream from, upstream from, near, next to, beside, close to, adjacent to, around,
  between, in parallel with, bypass of, just after, just before, en aval de, en aval du, en amont de, en amont du,
  pres de, pres du, a cote de, a cote du, a proximite de, a proximite du, autour de, entre, en parallele de, nahe,
  neben, hinter, zwischen, nabij, naast, tussen, aguas abajo de, aguas arriba de, cerca de, a valle di, a monte di
despite: despite, in spite of, although, unrelated to, not, not due to, not caused by, malgre, sans lien avec, trotz, ondanks
failing: >-
  fails, failure, has failed, malfunctions, is lost, tombe en panne, defaille, est defaillant, est defaillante, ausfallt
#: After a tag that a cause names as a place, one of these says that it has failed all the same.
jammed: >-
  stuck, sticks, jammed, seized, fails closed, fails open, fails shut, failed closed, failed open, when it, left closed,
  left open, bloque, bloquee, coince, coincee, grippee, sur blocage, restee, laissee
#: A cause that loses one of these takes out each supply whose name has a phrase of the same list.
#: A supply with none is taken for power.
utilities:
  air: instrument air, inst air, air, ia, ias, ai, air instrument, air comprime
  power: power, electrical, electric, electricity, mains, blackout, electrique, electricite, secteur, courant, edf
  nitrogen: nitrogen, n2, azote
  oil: hydraulic, hydraulique, hpu
  other: ups, onduleur, battery, batterie, steam, vapeur, water, eau
outage: trips, loss, lost, failure, fails, outage, blackout, cut, low, dip, perte, manque, panne, coupure, defaillance, defaut
safely: closed, close, shut, open, safe, last
healthy: >-
  healthy, unaffected, not affected, not involved, intact, working, works, reads correctly, reading correctly,
  reads true, operates correctly, operating normally, available, sain, saine, fonctionne, fonctionnel, operationnel,
  hors de cause, non affecte, non concerne, disponible
stop: >-
  stop, stops, stopping, stopped, trip, trips, tripping, tripped, shut down, shuts down, shutting down, shutdown,
  shut off, shuts off, shuts, switches off, switch off, turns off, cuts, cuts out, cuts off, cuts power to, halts,
  de energises, de energizes, arret, arrete, arreter, arretent, arretee, stoppe, coupe, coupure, declenche,
  declenchement, mise a l arret, met a l arret, stoppt, abschaltung, schaltet, stopt, para, parada, detiene, ferma,
  arresta, arresto
start: >-
  start, starts, starting, started, autostart, auto start, auto starts, cuts in, brings in, demarre, demarrer,
  demarrage, mise en route, mise en marche, met en route, met en marche, lance, relance, redemarre, restart, restarts, startet, arranca, arranque, avvia, avvio
adverbs: auto, standby, spare, is, are, automatic, automatically, emergency, immediately, est, automatique, automatiquement, urgence
machines: >-
  pump, pumps, compressor, agitator, stirrer, mixer, fan, blower, heater, furnace, boiler, burner, motor, turbine,
  pompe, pompes, groupe, motopompe, surpresseur, compresseur, agitateur, ventilateur, soufflante, four, chaudiere, bruleur, moteur, rechauffeur, pumpe,
  verdichter, pomp, bomba, pompa
blocking: >-
  plug, plugs, plugged, plugging, blocked, blockage, blocks, clogged, fouled, freezes, frozen, isolated, bouche, bouchee,
  bouchage, colmatage, colmate, gel, gele, obstrue, obstruction, isole
own: own, dedicated, separate, independent, propre, dedie, dediee, independant, independante, distinct, separe
sensors: transmitter, sensor, switch, probe, capteur, transmetteur, sonde, detecteur
#: After these, a kind still counts: it is what a cause is the failure of.
losing: failure of, fault of, malfunction of, loss of, defaillance de, defaillance du, panne de, panne du, perte de, perte du
standard: dcs, bpcs, sncc, standard plc, automate standard
tapping: impulse, tapping, nozzle, connection, bridle, standpipe, root valve, piquage, prise, impulsion
kinds:
  alarm: alarm, alarms, alarme, alarmes, alarma, allarme, annunciator, klaxon
  person: >-
    operator, operators, driver, supervisor, procedure, procedures, round, rounds, checklist, patrol, operateur,
    operateurs, chauffeur, consigne, ronde, rondes, bediener, betriebsanweisung, operador, operatore, procedimiento
  button: push button, pushbutton, button, bouton, coup de poing
  control: >-
    bpcs, dcs, sncc, control loop, controller, level control, pressure control, temperature control, flow control,
    regulation, regulateur, regelung, regeling, lazo de control
  trip: >-
    trip, trips, sif, sis, interlock, esd, hipps, mmri, fis, asservissement, chaine de securite,
    securite instrumentee, verriegelung, abschaltung, enclavamiento, interblocco
  active: >-
    relief valve, safety valve, psv, prv, check valve, non return valve, excess flow valve, soupape, soupapes, clapet,
    sicherheitsventil, veiligheidsklep, valvula de seguridad, valvola di sicurezza
  passive: >-
    bund, dike, dyke, fireproofing, blast wall, fire wall, firewall, flame arrester, flame arrestor, rupture disc,
    rupture disk, bursting disc, cuvette, retention, ignifugeage, mur coupe feu, merlon, arrete flamme,
    disque de rupture, berstscheibe, auffangwanne, tankput, breekplaat, cubeto, disco de ruptura, bacino
variables:
  L: level, overfill, niveau, fullstand, nivel, livello
  P: pressure, pression, druck, druk, presion, pressione
  T: temperature, temperatur, temperatuur, temperatura
  F: flow, debit, durchfluss, debiet, caudal, portata
  G: gas, gaz
