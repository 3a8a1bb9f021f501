# Dutch words. docs/worksheets.md says how they are used. A compound is read as its parts.
headings:
  site: locatie, vestiging, inrichting
  node: knooppunt, installatie, insluitsysteem, sectie, systeem, functie, activiteit
  item: onderdeel, apparaat
  deviation: afwijking, faalwijze, faalvorm, storing, deviatie, wat als
  guideword: gidswoord
  hazard: gevaar, gevaren, gevarenbron, gevaarbron
  central: topgebeurtenis, top gebeurtenis, centrale gebeurtenis, ongewenste gebeurtenis, kritieke gebeurtenis
  event: gebeurtenis, gebeurtenissen
  cause: oorzaak, oorzaken, bedreiging, dreiging, initiërende, begingebeurtenis, basisoorzaak
  outcome: gevolg, consequentie, uitkomst
  barrier: >-
    beveiliging, maatregel, barrière, beheersmaatregel, voorziening, beschermlaag, beschermingslaag, beveiligingslaag,
    beschermlagen, beschermingslagen, beveiligingslagen, onafhankelijke beschermlaag, onafhankelijke beveiligingslaag,
    bescherming, waarborg, effectbeperking, mitigatie, onafhankelijke beschermlagen, onafhankelijke beveiligingen
  ipl: >-
    beschermlaag, beschermingslaag, beveiligingslaag, beschermlagen, beschermingslagen, beveiligingslagen,
    onafhankelijke beschermlaag, onafhankelijke beveiligingslaag, onafhankelijke beschermlagen,
    onafhankelijke beveiligingen
  preventive: preventief, preventieve
  protective: repressief, repressieve, mitigerend, beperkend, gevolgbeperkend, herstel, effectbeperking
  bpcs: regeling, procesregeling, procesbesturing
  layer: >-
    veiligheidsklep, veerveiligheid, breekplaat, tankput, opvangbak, ontwerp, drukontlasting, sproeier, operatoractie
  frequency: frequentie, faalfrequentie, restfrequentie, herhalingstijd, terugkeerperiode, faalsnelheid
  likelihood: kans, waarschijnlijkheid, kansen
  severity: ernst, zwaarte
  class: klasse, categorie
  risk: risico
  tolerable: toelaatbaar, toelaatbare, aanvaardbaar, aanvaardbare, acceptabele, toegestane
  required: vereist, benodigd, gewenst, doel, streef
  gap: tekort, verschil
  before: vooraf, zonder maatregelen, ongemitigeerd, initieel, initiële, bruto
  after: na, restfrequentie, resterend, gemitigeerd, netto, eind, resultaat
  existing: bestaand, huidig, aanwezig, behaald, met maatregelen, geïmplementeerd, gerealiseerd
  proposed: voorgesteld, gepland, nieuw, aanvullend, toekomstig, aanbevolen, bijkomend
  negated: niet, geen, buiten gebruik, buiten bedrijf, overbrugd, zonder, geen credit, niet meegeteld
  pfd: faalkans
  rrf: risicoreductie, risicoreductiefactor, reductiefactor
  credit: krediet
  orders: ordegrootte
  flag: ja nee, meegeteld, meegenomen, onafhankelijk, geldig, getest, in bedrijf, telt
  kind: soort
  effectiveness: effectiviteit
  condition: >-
    conditionele, voorwaarde, voorwaardelijke, ontsteking, aanwezigheid, blootstelling, vervolgkans, ontstekingskans,
    aanwezigheidskans, vervolgkansen
  recommendation: aanbeveling, actie, actiepunt
  owner: verantwoordelijke, actiehouder, eigenaar, wie
  due: einddatum, streefdatum, termijn, gereed
  remark: opmerking, toelichting, commentaar, onderbouwing
  ref: volgnummer, referentie, volgnr, tagnummer
  count: aantal, lengte
  total: totaal, som
  unit: eenheid
  response: reactietijd, responstijd
  testing: testinterval, testfrequentie
  inverse: eens per, eens in de, elke, herhalingstijd, terugkeerperiode, tussen
  year: jaar, jaren, jr, jaarlijks
  quarter: kwartaal
  month: maand, maandelijks, mnd
  week: weken, wekelijks
  day: dag, dagelijks
  hour: uur, uren
  operation: handeling, verlading, aanspraak
  hundred: honderd
  thousand: duizend
  million: miljoen
  percent: procent
  filler: >-
    omschrijving, beschrijving, naam, het, een, van, op, voor, bij, veiligheid, waarde, keer, technische,
    organisatorische, overige, andere, directe, falen, faal, toegepaste, getal, als, deel, mechanische, fysieke,
    ingrijpen, vorm, snelheid, equivalent
  maybe: mogelijk
  category: mens, milieu, financieel, imago
  initial: initieel, initiële
  whatif: wat als
  nc: betrouwbaarheidsniveau
  sis: instrumentele
  immediate: directe ontsteking
  delayed: vertraagde
  impairment: overbrugging
  taken: toegekend
letters:
  likelihood: k
values:
  agree: waar
  deny: nee, neen, onwaar
  nothing: geen, n v t, nvt, onbekend, niet van toepassing, n t b, ntb
  harmless: geen oorzaak, geen gevolg, geen gevolgen
  ditto: zie boven, als boven, zie hierboven, als hierboven
  total: totaal, subtotaal, som
  moderate: matig
  serious: ernstig
  important: belangrijk
  catastrophic: catastrofaal
  disastrous: rampzalig
  step1: verwaarloosbaar, zeer laag, zeer klein, zeldzaam, zeer onwaarschijnlijk
  step2: laag, klein, licht, onwaarschijnlijk
  step3: matig, gemiddeld, mogelijk, ernstig
  step4: groot, hoog, zeer ernstig, waarschijnlijk
  step5: catastrofaal, rampzalig, zeer hoog, zeer groot, vaak
  instrumented: instrumenteel, instrumentele
  human: menselijk, procedureel
  active: actief
  passive: passief
  preventive: preventief
  protective: repressief, mitigerend
remarks:
  see: zie, als, zoals, conform
  place: regel, rij
  range: tot, of
  bound: minder dan, ongeveer
  planned: >-
    voorgesteld, voorgestelde, gepland, geplande, nog niet, nog te, te installeren, te plaatsen, wordt geplaatst,
    niet geïnstalleerd, niet aanwezig, toekomstig, toekomstige, aanbevolen, besteld, voorstel, wordt aanbevolen,
    wordt geadviseerd
  new: nieuw, nieuwe, plaatsen, installeren, aanbrengen, ontbreekt, aanvullend
  bypassed: overbrugd, gebypast, onderdrukt
  out: >-
    buiten gebruik, buiten bedrijf, buiten dienst, verwijderd, gedemonteerd, uitgeschakeld, defect, kapot, vervallen,
    niet meer, werkt niet, niet beschikbaar
  refused: >-
    geen ipl, geen lod, geen krediet, geen credit, niet meegeteld, niet meegenomen, niet meegerekend, telt niet,
    niet gecrediteerd, niet onafhankelijk, niet getest, nooit getest, ongetest, niet effectief, onvoldoende, te klein,
    te traag, ter informatie, niet meetellen, niet meenemen
  required: vereist, vereiste, benodigd, gewenst, doel
  doubt: >-
    niet, geen, nooit, zonder, alleen, indien, mits, tenzij, maar, misschien, deels, onbekend, gedeeld, zelfde,
    dezelfde, tijdelijk
  marking: rood, blauw, groen, geel, grijs, cursief, vet, gemarkeerd
  barrier: beveiliging, maatregel, beschermlaag, krediet
  trip: overvulbeveiliging, noodstop, vergrendeling
  relief: veiligheidsklep, veerveiligheid, breekplaat
  bund: tankput, opvangbak
  control: regeling
  person: controleronde
  check: terugslagklep
  harmless: >-
    bestaand, bestaande, aanwezig, geïnstalleerd, in bedrijf, in gebruik, getest, gekeurd, gecertificeerd,
    onafhankelijk, meegeteld, jaarlijks, jaarlijkse, maandelijks, elke, jaar, maanden, uur, ingesteld, hoog, laag, druk,
    temperatuur, sluit, opent, stopt, toevoer, pomp, klep, afsluiter, vat, passief, actief, leverancier, het, een, van,
    op, bij, met, voor, volgens, wordt, automaat, automatisch, controlekamer, reactietijd, keuring, inspectie, rvs,
    tekening, zie, onderhoud, beton, inhoud, sinds, minuten
  current: bestaand, aanwezig, geïnstalleerd, in bedrijf, in gebruik, operationeel, geïmplementeerd, gereed
  install: plaatsen, installeren, aanbrengen
  warning: >-
    zelfde transmitter, dezelfde transmitter, dezelfde sensor, dezelfde klep, gedeeld met, te traag, te langzaam,
    te laat, te snel, te klein, onvoldoende, onder voorbehoud, na implementatie
  working: werkt, slaagt
  fitting: inbedrijfstelling, installatiedatum
  premise: na implementatie, toekomstige situatie
  alert: rood, slecht, afgekeurd, verlopen
  limited: alleen
  pointing: deze, dit
  capable: geschikt
  certified: gecertificeerd
  capacity: capaciteit
  elsewhere: reeds, al meegenomen, inbegrepen
