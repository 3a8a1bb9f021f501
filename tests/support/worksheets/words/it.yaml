# The study is made up. The synonyms are model-written.
study:
  nodes: {tank: Serbatoio di toluene T-101, sphere: Sfera di ammoniaca V-201}
  hazards: {tank: Toluene in stoccaggio, sphere: Ammoniaca liquefatta}
  central events: {tank: Traboccamento del serbatoio, sphere: Perdita di contenimento di ammoniaca}
  deviations: {level: Alto livello, pressure: Alta pressione, leak: Perdita}
  causes:
    line_up: Allineamento del serbatoio sbagliato
    gauge: Misuratore di livello bloccato durante il riempimento
    backflow: Ritorno dal collettore
    compressor: Fermata del compressore frigorifero
    hose: Rottura della manichetta di scarico
  failures:
    line_up: [Collettore di ingresso, Flusso mal diretto]
    gauge: [Misuratore di livello LI-100, Lettura bassa]
    backflow: [Linea di trasferimento, Flusso inverso]
    compressor: [Gruppo frigo K-201, Perdita di raffreddamento]
    hose: [Baia di scarico, Perdita esterna]
  outcomes: {fire: Incendio di pozza nel parco serbatoi, cloud: Nube tossica fuori dallo stabilimento, burns: Ustioni chimiche all'autista}
  layers:
    alarm: Allarme di alto livello LAH-101 con intervento dell'operatore
    trip: Blocco per altissimo livello LSHH-102
    bund: Bacino di contenimento
    control: Regolazione di pressione PIC-201
    relief: Valvola di sicurezza PSV-202
    curtain: Barriera d'acqua
    excess_flow: Valvola di eccesso di flusso
    struck layer: Interblocco meccanico
    proposed in words: Valvola di intercettazione a distanza
    proposed by status: Isolamento automatico da rilevazione gas
    not an IPL by flag: Manutenzione preventiva
    not an IPL by remark: Videosorveglianza
    not an IPL by comment: Pulsante di emergenza
    proposed column: Seconda valvola di blocco
    hidden layer column: Relè di arresto della pompa
    non-IPL column: Giri di controllo
  types: {control: Regolazione, alarm: Umana, trip: Strumentata, device: Meccanica, mitigation: Mitigazione}
  actions:
    label: Etichettare le valvole del collettore
    procedure: Aggiornare la procedura di riempimento
    sizing: Verificare il dimensionamento della valvola di sicurezza
    hoses: Tenere un registro delle manichette
    drill: Svolgere un'esercitazione con il trasportatore
headings:
  number: [N., N°, Rif., N. scenario, ID]
  deviation: [Deviazione, Scostamento, Deviazione di processo]
  cause: [Causa, Cause, Evento iniziatore, Possibili cause, Causa iniziatrice]
  frequency: [Frequenza, Frequenza di accadimento, Frequenza evento iniziatore, Freq. della causa, Frequenza iniziale]
  return period: [Tempo di ritorno (anni), Periodo di ritorno (anni)]
  orders: [Frequenza (-log10 per anno), Crediti evento iniziatore, Frequenza iniziale (-log)]
  consequence: [Conseguenza, Conseguenze, Descrizione della conseguenza, Possibili conseguenze, Effetti]
  severity: [Gravità, Severità, Magnitudo, Livello di gravità]
  severity before: [Gravità iniziale, Gravità senza protezioni, Severità (prima)]
  severity after: [Gravità residua, Gravità con protezioni, Severità (dopo)]
  ignition: [Probabilità di innesco, Prob. di innesco, Probabilità di accensione, P(innesco)]
  ignition credits: [Credito innesco, Probabilità di innesco (-log10)]
  modifiers: [Modificatori condizionali, Fattori condizionali, Probabilità condizionate]
  layer: [Protezione, IPL, Barriera, Livello di protezione, Salvaguardia]
  layers: [Protezioni, Protezioni esistenti, Salvaguardie, Barriere, Misure di sicurezza, Sistemi di protezione]
  layer group: [Livelli di protezione indipendenti, Strati di protezione, Protezioni indipendenti]
  description: [Descrizione, Nome, Denominazione]
  PFD: [PFD, Probabilità di guasto su domanda, PFDavg, Probabilità di fallimento su richiesta]
  RRF: [RRF, Fattore di riduzione del rischio, FRR]
  SIL: [SIL, Livello SIL, SIL raggiunto, SIL equivalente]
  NC: [NC, Livello di confidenza (NC), Livello di fiducia (NC)]
  credits: [Crediti, Credito IPL, Credito (ordini di grandezza)]
  flag: ["IPL?", IPL (S/N), "Valida come IPL?", "Accreditata?"]
  status: [Stato, Esistente / proposta, Stato di attuazione]
  control: [BPCS, Controllo di processo, Sistema di controllo (DCS)]
  alarm: [Allarmi, Allarme e intervento operatore, Risposta dell'operatore]
  trip: [SIS, Blocchi automatici, Funzione strumentata di sicurezza]
  device: [Dispositivi di sfogo, Protezione meccanica, Protezioni fisiche]
  mitigation: [Mitigazione, Mitigazione aggiuntiva, "Mitigazione (bacini, irrorazione)"]
  hidden: [IPL aggiuntivo, Altro IPL, Ulteriore protezione]
  non-IPL: [Protezioni (non IPL), Salvaguardie non accreditate, Altre protezioni (senza credito)]
  proposed: [IPL proposto, Protezione (proposta), Barriere da installare, Protezioni future]
  required SIL: [SIL richiesto, SIL obiettivo, SIL necessario]
  required RRF: [RRF richiesto, Riduzione del rischio necessaria, RRF obiettivo]
  result: [Frequenza mitigata, Frequenza residua, Frequenza finale, Frequenza con protezioni]
  target: [Frequenza tollerabile, Frequenza obiettivo, Frequenza accettabile]
  total credits: [Totale crediti, Somma dei crediti]
  target credits: [Obiettivo, Crediti richiesti]
  gap: [Gap, Differenza, Crediti mancanti]
  action: [Raccomandazioni, Azioni, Azioni richieste, Azione correttiva]
  owner: [Responsabile, A cura di, Incaricato]
  due: [Scadenza, Data prevista, Entro il, Termine]
  remarks: [Note, Osservazioni, Commenti]
  hazard: [Pericolo, Fonte di pericolo]
  central: [Top event, Evento centrale, Evento critico]
  threat: [Minaccia, Minacce, Causa, Cause]
  preventive: [Barriere preventive, Misure di prevenzione, Barriere di prevenzione]
  protective: [Barriere mitigative, Misure di protezione, Barriere di mitigazione, Barriere protettive]
  barrier: [Barriera, Barriere, Misura di controllo]
  item: [Componente, Apparecchiatura, Elemento]
  mode: [Modo di guasto, Modalità di guasto, Modo di guasto potenziale]
  failure cause: [Causa del guasto, Cause di guasto, Causa]
  rate: [Tasso di guasto, Rateo di guasto, Tasso di guasto λ]
  effect: [Effetto, Effetto del guasto, Effetto finale, Effetti]
  controls: [Controlli attuali, Misure esistenti, Protezioni]
  tag: [Sigla, Codice, ID barriera, Rif.]
  tags: [Barriere, Protezioni, Barriere applicabili]
  type: [Tipo, Tipologia, Categoria]
  value: [Valore, Valore assunto]
  probability: [Probabilità, Probabilità o PFD]
  any frequency: [Frequenza]
units:
  year: [per anno, /anno, occ/anno, eventi/anno, all'anno, 1/anno]
  month: [al mese, /mese]
  week: [a settimana, /settimana]
  day: [al giorno, /giorno]
  hour: [all'ora, /h, /ora, 1/h]
  million hours: [per milione di ore, per 10^6 h]
asides:
  control: [DCS, in automatico]
  alarm: [sala controllo, 20 min per intervenire]
  trip: [2oo3, prova annuale, chiude XV-100]
  device: [verifica ogni 2 anni, acciaio inox]
  mitigation: [ispezione annuale, vedi disegno 4471]
phrases:
  PFD: [PFD, PFD, PFDavg]
  RRF: [RRF]
  credits: [["{} credito", "{} crediti"]]
  credits unit: [crediti]
  1 in x years: ["1 ogni {} anni", "una volta ogni {} anni", "1 in {} anni", "1 volta in {} anni"]
  yearly: [una volta all'anno, 1 volta l'anno]
  n/a: [N/A, n.a., Non applicabile]
  yes and no: [[Sì, "No"], [S, "N"]]
  existing: [Esistente, Installata, In servizio, Presente]
  proposed: [Proposta, Pianificata, Da installare, Da realizzare]
  proposed layer: ["{} (proposta)", "Proposta: {}", "{} - da installare", "{} (prevista per il 2028)"]
  no IPL: ["{} (non IPL)", "{} - nessun credito", "{} (non indipendente)", "{} (non accreditata)"]
  comment: [Non è un IPL., "Non indipendente dalla causa, quindi nessun credito.", Da non conteggiare.]
  remarks: [Concordato dal gruppo di lavoro, Verificato sul P&ID, Frequenza da dati storici di sito, Discusso nella sessione 2]
  see: ["Vedi {}", "vedi scenario {}", "Come {}", "Cfr. n. {}"]
  total: [Totale, TOTALE, Somma, Totale scenari]
  node: ["Nodo {}: {}", "Nodo: {}. {}", "Nodo n. {} - {}"]
  tag: ["B{}", "IPL-{}", "PR{:02}"]
  severities: [[Trascurabile, Lieve, Seria, Grave, Catastrofica], [Molto bassa, Bassa, Media, Alta, Molto alta]]
  severity code: [G, S]
  titles:
    - [Chimica Esempio SpA - analisi dei rischi, Revisione 2 del 14 maggio 2026]
    - [Foglio di lavoro, "Stabilimento: Esempio", "Partecipanti: A. Martin, J. Weber, L. Rossi"]
  sheet: [LOPA, Analisi, Foglio1]
  FMEA sheet: [FMEA, FMECA]
  bow-tie sheet: [Bow-tie, Foglio1]
  scenario sheet: [Scenari, LOPA]
  list sheet: [Barriere, Elenco protezioni]
  form sheet: ["Scenario {}", "Scheda {}"]
extra columns:
  Disegno: [PID-1001, PID-2004]
  Fase operativa: [Marcia normale, Travaso]
  Sessione: [1, 2, 3]
  Costo stimato (EUR): [500, 12000]
