# Italian words. docs/worksheets.md says how they are used.
headings:
  site: sito, stabilimento
  node: nodi, impianto, sezione, funzione
  item: apparecchiatura
  deviation: deviazione, deviazioni, scostamento, modo di guasto, modalità di guasto
  guideword: parola guida, parola chiave
  parameter: parametri
  scenario: scenari
  hazard: pericolo, pericoli
  central: >-
    evento centrale, evento indesiderato, evento critico, evento pericoloso, evento principale, evento incidentale,
    ipotesi incidentale
  event: eventi
  cause: iniziatore, iniziatori, iniziatrice, innescante, minaccia, minacce, evento iniziale
  outcome: conseguenza, conseguenze, effetto, effetti, impatto, danno, esito
  barrier: >-
    barriera, protezione, protezioni, salvaguardie, misura, misure, misura di sicurezza, misure di sicurezza,
    livello di protezione, livelli di protezione, strato di protezione, strati di protezione,
    livello di protezione indipendente, livelli di protezione indipendenti, sistema di protezione,
    sistemi di protezione, prevenzione, mitigazione, misura di protezione, dispositivi, controlli esistenti,
    controlli attuali, protezioni indipendenti
  ipl: >-
    livello di protezione, livelli di protezione, strato di protezione, strati di protezione,
    livello di protezione indipendente, livelli di protezione indipendenti, protezioni indipendenti
  preventive: prevenzione
  protective: mitigazione, protettiva, protettive, misura di protezione
  bpcs: sistema di controllo, regolazione, controllo di processo
  sis: blocco, blocchi, interblocco, funzione strumentata, funzione strumentata di sicurezza
  layer: >-
    allarme, allarmi, operatore, valvola di sicurezza, bacino, bacino di contenimento, disco di rottura, progettazione,
    procedura, sfogo, irrorazione, bacini, mitigazione aggiuntiva
  frequency: frequenza, frequenze, tasso, tasso di guasto, rateo di guasto, tempo di ritorno, periodo di ritorno
  rate: tasso di guasto, rateo di guasto
  likelihood: probabilità
  severity: gravità, severità, magnitudo
  class: livello, categoria
  risk: rischio, criticità
  tolerable: tollerabile, accettabile, ammissibile
  required: richiesto, richiesta, obiettivo
  gap: divario, differenza, mancanti
  before: prima, iniziale, non mitigata, non mitigato, senza protezioni
  after: mitigata, mitigato, residua, residuo, dopo, risultante, risultato
  existing: >-
    esistente, esistenti, attuale, attuali, presente, presenti, installata, raggiunto, con protezioni,
    controlli esistenti, controlli attuali, realizzato, attuato
  proposed: >-
    proposta, proposto, proposte, proposti, previste, pianificata, nuova, nuovo, nuove, aggiuntiva, aggiuntive,
    ulteriori, raccomandata, da installare, da realizzare
  negated: fuori servizio, esclusa, senza, senza credito, non accreditata
  pfd: >-
    probabilità di guasto, probabilità di fallimento, probabilità di guasto su domanda, indisponibilità,
    probabilità di fallimento su richiesta, probabilità di guasto su richiesta
  rrf: fattore di riduzione, fattore di riduzione del rischio, riduzione del rischio
  credit: crediti, credito
  orders: ordine di grandezza, ordini di grandezza
  flag: accreditata, indipendente, in servizio
  kind: tipologia
  condition: >-
    condizionale, condizionali, condizionata, condizione, modificatore, modificatori, abilitante, innesco, accensione,
    presenza, esposizione
  recommendation: raccomandazione, raccomandazioni, azione, azioni
  owner: responsabile, a cura di, incaricato
  due: scadenza, entro, data prevista
  status: stato
  remark: osservazione, osservazioni, commento, commenti
  ref: rif, riferimento, codice, sigla
  count: quantità, lunghezza
  unit: unità, unità di misura
  response: tempo di risposta
  testing: intervallo di prova, frequenza di prova
  per: all, volte all, volta all, volta l, all anno, all ora
  inverse: ogni, una volta ogni, tempo di ritorno, periodo di ritorno, tra, volta in
  year: anno, anni, annua, annuo, annuale, all anno
  month: mese, mesi, mensile
  week: settimana, settimane, settimanale
  day: giorno, giorni, giornaliera
  hour: ora, ore, oraria, all ora
  operation: operazione, operazioni, domanda, travaso, scarico
  hundred: cento
  million: milione, milioni
  percent: percentuale, per cento
  filler: >-
    descrizione, nome, di, della, dell, dei, delle, degli, il, lo, gli, e, ed, su, sicurezza, valore, fattore, guasto,
    volte, accadimento, occ, altre, equivalente, come, attuazione, intervento, risposta, automatici, meccanica, fisiche,
    assunto, correttiva, fonte di, da, medio, tempo, incidentale, controllo, processo
  maybe: possibile
  category: persone, ambiente, beni
  date: data
  initial: iniziale
  nc: livello di confidenza, livello di fiducia
  total: somma
  immediate: immediato
  delayed: ritardato
  aside: disegno
  impairment: esclusione, forzatura
  taken: accreditato, applicato
letters:
  severity: m
values:
  agree: vero
  nothing: nessuno, nessuna, non applicabile, sconosciuto, sconosciuta, da definire
  harmless: nessuna causa, nessuna conseguenza, non credibile
  ditto: come sopra, vedi sopra, c s
  total: totale, totali, subtotale, somma
  moderate: moderato, moderata
  disastrous: disastroso, disastrosa
  step1: trascurabile, molto bassa, molto basso, improbabile, rara
  step2: minore, lieve, bassa, basso, poco probabile
  step3: moderato, moderata, possibile, occasionale
  step4: maggiore, elevata, probabile
  step5: gravissimo, gravissima, molto alta, molto probabile, frequente
  instrumented: strumentata, strumentale
  human: umana, organizzativa, procedurale
  active: attiva, attivo
  passive: passiva, passivo
  protective: mitigativa, protettiva, mitigazione
remarks:
  see: vedi, vedere, come, cfr, v
  place: riga, punto
  bound: meno di
  planned: >-
    proposto, proposta, pianificato, pianificata, da installare, da realizzare, sarà installato, sarà installata,
    non ancora, non installato, non installata, in progetto, in attesa, raccomandato, raccomandata, prevista per,
    previsto per, si raccomanda, si propone, si consiglia, si suggerisce
  new: nuovo, nuova, installare, prevedere, aggiungere, inserire, manca, aggiuntivo
  bypassed: bypassato, bypassata, escluso, esclusa, inibito, inibita, ponticellato, ponticellata
  out: >-
    fuori servizio, fuori uso, rimosso, rimossa, smontato, smontata, dismesso, dismessa, disattivato, disattivata,
    scollegato, scollegata, non funziona, non funzionante, non disponibile, non più
  refused: >-
    non è un ipl, non è ipl, nessun credito, senza credito, non accreditato, non accreditata, non accreditabile,
    non considerato, non considerata, non conteggiato, non conteggiata, non indipendente, non è indipendente,
    non testato, non testata, mai testato, mai testata, non provato, non provata, insufficiente, non valida,
    non conteggiare, non accreditare, non considerare
  required: richiesto, richiesta, necessario, obiettivo
  doubt: >-
    mai, senza, se, ma, forse, parziale, da verificare, da confermare, condiviso, condivisa, stesso, stessa, comune,
    guasto, guasta
  marking: rosso, blu, giallo, grigio, corsivo, grassetto, evidenziato
  barrier: protezione, barriera, credito
  alarm: allarme
  trip: blocco, interblocco, arresto di emergenza
  relief: valvola di sicurezza, disco di rottura
  bund: bacino
  person: operatore, procedura
  detector: rilevatore, rivelatore
  check: valvola di non ritorno, valvola di ritegno
  harmless: >-
    esistente, installato, installata, in servizio, presente, raggiunto, testato, testata, provato, provata, prova,
    verificato, verificata, certificato, certificata, indipendente, annuale, annualmente, mensile, ogni, anno, anni,
    mesi, ore, tarata, dimensionata, basso, bassa, altissimo, livello, pressione, portata, chiude, apre, ferma, pompa,
    valvola, serbatoio, passiva, attiva, costruttore, il, lo, di, della, e, su, secondo, sala controllo, intervenire,
    verifica, acciaio, inox, ispezione, disegno, vedi, manutenzione, calcestruzzo, capacità, dal, minuti, funziona
  current: esistente, installato, in servizio, presente, attuato, operativo, realizzato
  install: installare, prevedere, aggiungere, inserire
  warning: >-
    stesso trasmettitore, stesso sensore, stessa valvola, causa comune, condiviso con, troppo lento, troppo rapido,
    troppo tardi, insufficiente, sottodimensionato, una volta installato
  working: funziona, con successo
  piece: trasmettitore, elemento finale
  fitting: installazione, messa in servizio
  premise: dopo l attuazione, situazione futura
  alert: rosso, scarso, fallito, degradato, scaduto
  alternative: oppure
  limited: soltanto
  pointing: questo, questa
  capable: idoneo, adatto
  certified: certificato
  capacity: capacità, portata
  elsewhere: già, incluso in, incluso nella
