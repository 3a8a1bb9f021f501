# The study is made up. The synonyms are model-written.
study:
  nodes: {tank: Bac de toluène T-101, sphere: Sphère d'ammoniac V-201}
  hazards: {tank: Toluène en stockage, sphere: Ammoniac liquéfié}
  central events: {tank: Débordement du bac, sphere: Perte de confinement d'ammoniac}
  deviations: {level: Niveau haut, pressure: Pression haute, leak: Fuite}
  causes:
    line_up: Erreur de lignage
    gauge: Blocage de la jauge pendant le remplissage
    backflow: Retour de produit depuis le collecteur
    compressor: Arrêt du compresseur frigorifique
    hose: Rupture du flexible de dépotage
  failures:
    line_up: [Manifold d'entrée, Débit mal orienté]
    gauge: [Jauge LI-100, Mesure trop basse]
    backflow: [Ligne de transfert, Débit inverse]
    compressor: [Groupe froid K-201, Perte de refroidissement]
    hose: [Poste de dépotage, Fuite externe]
  outcomes: {fire: Feu de nappe dans le parc, cloud: Nuage toxique hors site, burns: Brûlures chimiques du chauffeur}
  layers:
    alarm: Alarme de niveau haut LAH-101 et action opérateur
    trip: Sécurité de niveau très haut LSHH-102
    bund: Cuvette de rétention
    control: Régulation de pression PIC-201
    relief: Soupape PSV-202
    curtain: Rideau d'eau
    excess_flow: Clapet limiteur de débit
    struck layer: Verrouillage mécanique
    proposed in words: Vanne de sectionnement à distance
    proposed by status: Isolement automatique sur détection gaz
    not an IPL by flag: Maintenance préventive
    not an IPL by remark: Vidéosurveillance
    not an IPL by comment: Bouton d'arrêt d'urgence
    proposed column: Deuxième vanne de sécurité
    hidden layer column: Relais de coupure de la pompe
    non-IPL column: Rondes opérateur
  types: {control: Régulation, alarm: Humaine, trip: MMRI, device: Technique, mitigation: Protection}
  actions:
    label: Repérer les vannes du manifold
    procedure: Mettre à jour la consigne de remplissage
    sizing: Vérifier le dimensionnement de la soupape
    hoses: Tenir un registre des flexibles
    drill: Organiser un exercice avec le transporteur
headings:
  number: [N°, Réf., N° scénario, Scénario n°, Repère]
  deviation: [Dérive, Déviation, Écart]
  cause: [Cause, Causes, Événement initiateur, Evénement initiateur (EI), Causes possibles, Évènement initiateur]
  frequency: [Fréquence, Fréquence EI, Fréquence d'occurrence, Fréquence de l'événement initiateur, Fréq. de la cause]
  return period: [Période de retour (ans), Temps moyen entre événements (années)]
  orders: [Fréquence EI (-log10 par an), Crédits de l'événement initiateur, Fréquence (-log)]
  consequence: [Conséquence, Conséquences, Phénomène dangereux, Phénomène dangereux (PhD), Conséquences potentielles]
  severity: [Gravité, Niveau de gravité, Classe de gravité, Grav.]
  severity before: [Gravité initiale, Gravité brute, Gravité sans barrières, Gravité (avant)]
  severity after: [Gravité résiduelle, Gravité nette, Gravité après actions, Gravité (après)]
  ignition: [Probabilité d'inflammation, Proba. d'inflammation, Probabilité d'ignition, P(inflammation)]
  ignition credits: [Crédit inflammation, Probabilité d'inflammation (-log10)]
  modifiers: [Modificateurs conditionnels, Facteurs conditionnels, Probabilités conditionnelles]
  layer: [Barrière, MMR, IPL, Couche de protection, Barrière de sécurité]
  layers: [Barrières, Barrières de sécurité, Mesures de maîtrise des risques, Sécurités existantes, MMR, Mesures existantes]
  layer group: [Couches de protection indépendantes, Couches de protection, Barrières de sécurité]
  description: [Description, Libellé, Désignation, Intitulé]
  PFD: [PFD, PFDavg, Probabilité de défaillance à la sollicitation, PFD moyenne]
  RRF: [RRF, Facteur de réduction du risque, FRR]
  SIL: [SIL, Niveau SIL, SIL atteint, SIL équivalent]
  NC: [NC, Niveau de confiance, NC retenu, Niveau de confiance (NC)]
  credits: [Crédits, Crédit IPL, Crédit (ordres de grandeur)]
  flag: ["IPL ?", IPL (O/N), "Retenue comme MMR ?", "Valorisée ?"]
  status: [Statut, État, Existante / proposée, Statut de la barrière]
  control: [BPCS, Régulation, Conduite du procédé (SNCC)]
  alarm: [Alarmes, Alarme et action opérateur, Intervention humaine sur alarme]
  trip: [SIS, Sécurité instrumentée, Fonction instrumentée de sécurité]
  device: [Soupapes et clapets, Protection mécanique, Dispositifs de sécurité]
  mitigation: [Atténuation, Limitation des effets, "Mitigation (rétention, arrosage)"]
  hidden: [Barrière supplémentaire, Autre IPL, Autre barrière]
  non-IPL: [Sécurités (non IPL), Barrières non valorisées, Autres mesures (non retenues), Mesures non MMR]
  proposed: [Barrière proposée, MMR (projet), Mesures complémentaires envisagées, Barrières à mettre en place]
  required SIL: [SIL requis, SIL cible, SIL visé, SIL à atteindre]
  required RRF: [RRF requis, Réduction de risque requise, RRF cible]
  result: [Fréquence résiduelle, Fréquence avec barrières, Fréquence finale, Fréquence atténuée]
  target: [Fréquence cible, Fréquence tolérable, Fréquence acceptable]
  total credits: [Total des crédits, Somme des crédits]
  target credits: [Objectif, Crédits requis, Cible]
  gap: [Crédits manquants, Déficit]
  action: [Recommandations, Actions, Actions à mener, Préconisations]
  owner: [Responsable, Pilote, Porteur, Qui]
  due: [Échéance, Délai, Date limite, Date cible]
  remarks: [Remarques, Commentaires, Observations]
  hazard: [Danger, Potentiel de danger, Source de danger]
  central: [Événement redouté central, ERC, Événement redouté, Evénement central]
  threat: [Événement initiateur, Causes, Menace, Événements initiateurs]
  preventive: [Barrières de prévention, Mesures de prévention, Barrières préventives, MMR de prévention]
  protective: [Barrières de protection, Mesures de protection, Barrières de mitigation, Mesures de limitation]
  barrier: [Barrière, Barrière de sécurité, MMR, Mesure de maîtrise]
  item: [Équipement, Composant, Élément]
  mode: [Mode de défaillance, Modes de défaillance, Mode de défaillance potentiel]
  failure cause: [Cause, Cause de la défaillance, Causes possibles]
  rate: [Taux de défaillance, Taux de défaillance λ, Taux de panne]
  effect: [Effet, Effets, Effet sur le système, Effet final]
  controls: [Mesures existantes, Moyens de maîtrise, Dispositions compensatoires, Barrières]
  tag: [N° MMR, Repère, Réf. barrière, Identifiant]
  tags: [MMR, Barrières, MMR associées, Barrières retenues]
  type: [Type, Nature, Type de barrière]
  value: [Valeur, Valeur retenue]
  probability: [Probabilité, Probabilité ou PFD]
  any frequency: [Fréquence]
units:
  year: [par an, /an, 1/an, fois par an, occ./an]
  month: [par mois, /mois]
  week: [par semaine, /semaine, /sem.]
  day: [par jour, /jour, /j]
  hour: [par heure, /h, 1/h]
  million hours: [par million d'heures, par 10^6 h]
asides:
  control: [SNCC, en automatique]
  alarm: [salle de contrôle, 20 min pour agir]
  trip: [2oo3, test annuel, ferme XV-100]
  device: [contrôle tous les 2 ans, inox]
  mitigation: [inspection annuelle, voir plan 4471]
phrases:
  PFD: [PFD, PFD, PFDavg]
  RRF: [RRF, RRF, FRR]
  credits: [["{} crédit", "{} crédits"]]
  credits unit: [crédits]
  1 in x years: ["1 fois tous les {} ans", "une fois en {} ans", "tous les {} ans", "1 / {} ans"]
  yearly: [1 fois par an, une fois par an]
  n/a: [N/A, Sans objet, s.o., Néant]
  yes and no: [[Oui, Non], [O, "N"]]
  existing: [Existante, En place, En service, Installée]
  proposed: [Proposée, En projet, À installer, Prévue]
  proposed layer: ["{} (proposée)", "Projet : {}", "{} - à installer", "{} (prévue en 2028)", "{} (à créer)"]
  no IPL: ["{} (non IPL)", "{} - non valorisée", "{} (non indépendante)", "{} (non retenue comme MMR)"]
  comment: [Ce n'est pas une IPL., "Non indépendante de la cause, donc aucun crédit.", Ne pas valoriser.]
  remarks: [Validé en groupe de travail, Vérifié sur le PID, Fréquence issue du REX du site, Vu en séance 2]
  see: ["Voir {}", "cf. scénario {}", "Idem {}", "Voir n° {}"]
  total: [Total, TOTAL, Somme, Total des scénarios]
  node: ["Nœud {} : {}", "Noeud : {}. {}", "Nœud n° {} - {}"]
  tag: ["MMR{}", "B{}", "MMR-{:02}"]
  severities: [[Modéré, Sérieux, Important, Catastrophique, Désastreux], [Négligeable, Mineure, Grave, Majeure, Catastrophique]]
  severity code: [G]
  titles:
    - [Chimie Exemple SA - étude de dangers, Révision 2 du 14 mai 2026]
    - [Tableau d'analyse des risques, "Site : usine Exemple", "Participants : A. Martin, J. Weber, L. Rossi"]
  sheet: [LOPA, Analyse, Feuil1]
  FMEA sheet: [AMDEC, AMDE]
  bow-tie sheet: [Nœud papillon, Feuil1]
  scenario sheet: [Scénarios, Analyse]
  list sheet: [Liste MMR, Barrières]
  form sheet: ["Scénario {}", "Fiche {}"]
extra columns:
  Plan PID: [PID-1001, PID-2004]
  Phase d'exploitation: [Marche normale, Transfert]
  Séance: [1, 2, 3]
  Coût estimé (EUR): [500, 12000]
