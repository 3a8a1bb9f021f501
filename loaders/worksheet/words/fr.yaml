# French words. docs/worksheets.md says how they are used.
headings:
  site: site, établissement, usine
  node: nœud, système, sous système, atelier, zone, étape, phase, tronçon, fonction
  item: équipement, composant, élément, appareil, matériel
  deviation: dérive, déviation, écart de procédé, mode de défaillance, et si, que se passe t il si
  guideword: mot clé, mot guide
  parameter: paramètre, grandeur
  scenario: scénario, séquence accidentelle, cas
  hazard: danger, potentiel de danger, source de danger, situation dangereuse
  central: >-
    événement redouté, événement redouté central, événement redouté centraux, événement central, er, nœud papillon,
    événement indésirable, événement non souhaité, événement critique, événement sommet, perte de confinement
  event: événement
  cause: cause, initiateur, initiatrice, événement initiateur, menace, déclencheur, événement déclencheur
  outcome: conséquence, phénomène dangereux, phénomène, ph d, effet, accident majeur, dommage, effet final
  final: effet final
  barrier: >-
    barrière, barrière de sécurité, mesure, mesure de sécurité, mesure de maîtrise, mesure de maîtrise des risques,
    mesure de maîtrise du risque, sauvegarde, sécurité existante, moyen, moyen de maîtrise, dispositif, parade, eips,
    prévention, couche, couche de protection, couche de protection indépendante, cpi, système de protection,
    fonction de sécurité, limitation, disposition compensatoire, protection mécanique
  ipl: couche, couche de protection, couche de protection indépendante, cpi
  preventive: prévention, préventive, préventif, amont
  protective: protectrice, protecteur, limitation, aval, atténuation
  bpcs: sncc, conduite, système de conduite, régulation, mmric
  sis: >-
    fis, bis, mmris, asservissement, sécurité instrumentée, fonction instrumentée, fonction instrumentée de sécurité
  layer: >-
    alarme, opérateur, action opérateur, intervention opérateur, procédure, soupape, disque de rupture, rétention,
    cuvette, conception, mécanique, humaine, clapet, arrosage, protection mécanique
  frequency: fréquence, taux, taux de défaillance, période de retour, temps de retour
  rate: taux de défaillance
  likelihood: probabilité, proba, vraisemblance, poa
  severity: gravité, sévérité
  class: classe, niveau, catégorie, cotation, indice, poa, rang
  risk: risque, criticité, ipr, priorité, acceptabilité
  tolerable: tolérable, admissible, critère
  required: requis, requise, exigé, exigée, nécessaire, cible, objectif, visé, visée, à atteindre
  gap: écart, manquant, marge
  before: >-
    brut, brute, initiale, avant, sans barrière, sans mmr, sans mesure, non atténuée, non mitigée, potentielle sans
  after: >-
    résiduel, résiduelle, finale, après, retenue, retenu, déclarée, calculée, résultante, atténuée, mitigée, nette
  intermediate: intermédiaire
  existing: >-
    existant, existante, actuel, actuelle, en place, installé, installée, atteint, atteinte, réel, avec barrière,
    avec mmr, avec mesure, avant action, mise en place, réalisé, mise en œuvre
  proposed: >-
    proposé, proposée, prévu, prévue, projeté, projetée, futur, nouveau, nouvelle, nouveaux, complémentaire,
    supplémentaire, additionnelle, envisagé, envisagée, recommandée, préconisée, à mettre en place, à installer,
    à venir, à prévoir, projet, en projet, après action, après recommandation, avec action
  negated: >-
    pas, exclu, exclue, hors service, shunté, shuntée, ancien, ancienne, supprimée, écartée, mode commun, sans crédit,
    non valorisée, non retenue
  nc: niveau de confiance, ndc
  sil: niveau d intégrité
  pfd: pfdmoy, probabilité de défaillance, probabilité de défaillance à la sollicitation, indisponibilité
  rrf: >-
    facteur de réduction, facteur de réduction du risque, facteur de réduction de risque, réduction du risque,
    réduction de risque
  credit: crédit, décote
  orders: ordre de grandeur, exposant
  flag: >-
    o n, oui non, valorisée, valorisé, valorisable, créditée, indépendante, indépendance, efficace, testée, en service,
    prise en compte, pris en compte, validée, testabilité
  kind: typologie
  effectiveness: efficacité, fiabilité
  condition: >-
    conditionnelle, conditionnel, modificateur, événement secondaire, es, inflammation, présence, occupation,
    exposition, facteur conditionnel, condition habilitante, taux de présence, taux d occupation
  recommendation: recommandation, préconisation, amélioration, plan d action, action corrective, suite à donner
  owner: responsable, pilote, porteur, qui
  due: échéance, délai, date limite, date cible, date prévue, quand
  status: statut, état, avancement
  remark: remarque, commentaire, hypothèse, justificatif
  ref: référence, numéro, repère, identifiant, ligne
  count: nombre, nb, quantité, longueur, linéaire, nombre de
  total: totale, totaux, global, globale, cumulé, cumulée, somme
  unit: unité
  response: temps de réponse
  testing: >-
    périodicité, périodicité de test, périodicité des tests, fréquence de test, fréquence des tests, intervalle de test,
    fréquence de contrôle
  aside: >-
    cinétique, révision, intensité, coût, dernier test, facteur de dégradation, type d effet, approuvé par, rédigé par,
    vérifié par, mode opératoire, phase d exploitation, temps disponible, délai disponible
  per: par, fois par, pour, sur
  inverse: >-
    tous les, toutes les, une fois tous les, intervalle, période de retour, temps de retour, entre, temps moyen entre
  year: année, ans, annuel, annuelle
  decade: décennie
  century: siècle
  quarter: trimestre
  month: mois, mensuel, mensuelle
  week: semaine, sem, hebdomadaire
  day: jour, j, journalière, quotidienne
  shift: poste
  hour: heure, horaire
  operation: >-
    opération, sollicitation, dépotage, chargement, déchargement, livraison, transfert, manœuvre, lot, remplissage
  metre: mètre
  kilometre: kilomètre
  hundred: cent
  thousand: mille
  billion: milliard
  percent: pour cent, pourcentage
  filler: >-
    libellé, intitulé, désignation, nom, titre, de, du, des, d, l, la, le, les, un, une, et, ou, en, au, aux, avec,
    dans, principale, autre, sécurité, défaillance, valeur, facteur, moy, moyenne, estimé, estimée, associé, associée,
    technique, organisationnelle, fonctionnement, fois, procédé, majeur, équivalent, comme, panne, temps, compensatoire,
    disposition, intervention, mode, erreur, adapté, adaptée, suffisant
  maybe: potentiel, éventuel, potentielle
  category: personne, environnement, biens, image, humain, matériel
  initial: initiale, brute, brut
  immediate: immédiate
  delayed: retardée, différée
  whatif: et si, que se passe t il si
  detect: détectabilité
  impairment: shunt, forçage, inhibition, contournement, by pass
  available: cinétique, temps disponible, délai disponible
  taken: retenu, retenue, valorisé, pris en compte, crédité
values:
  agree: oui, o, vrai, retenue, retenu, valorisée, validée
  deny: non, faux, non retenue, non retenu, non valorisée
  nothing: >-
    néant, aucun, aucune, sans, sans objet, s o, so, ras, pas de mmr, pas de barrière, pas de barrières, inconnu,
    inconnue, à définir, à déterminer, à confirmer, non déterminé, non déterminée, non évalué, non évaluée, non coté,
    non applicable
  harmless: >-
    pas de cause, pas de cause identifiée, aucune cause, pas de conséquence, sans conséquence, aucune conséquence
  ditto: idem, id, idem ci dessus, comme ci dessus, voir ci dessus, dito
  total: totaux, sous total, total général, somme, cumul
  moderate: modéré, modérée
  serious: sérieux, sérieuse
  important: importante
  catastrophic: catastrophique
  disastrous: désastreux, désastreuse
  step1: négligeable, insignifiant, très faible, très improbable, très rare
  step2: mineur, mineure, faible, peu probable
  step3: modéré, modérée, moyen, moyenne, significatif, sérieux, occasionnel
  step4: majeur, majeure, grave, critique, élevé, élevée, importante
  step5: catastrophique, désastreux, très grave, très élevé, fréquent, très probable, courant
  bpcs: sncc, mmric, conduite
  instrumented: bis, fis, mmri, mmris, instrumenté, instrumentée
  manual: bams, manuelle
  human: bhs, humain, humaine, organisationnelle, organisationnel
  active: actif, dispositif actif, technique active
  passive: passif, dispositif passif, technique passive
  preventive: préventive, préventif
  protective: protection, limitation, protectrice
remarks:
  see: voir, idem, comme, identique à, se reporter à
  place: scénario, ligne, cas, n, au, le, la
  range: à, ou
  bound: moins de, inférieur à, inférieure à, environ, au plus
  planned: >-
    proposé, proposée, projeté, projetée, en projet, futur, à installer, à mettre en place, à créer, à venir, à prévoir,
    à ajouter, à réaliser, sera installé, sera installée, pas encore, non installé, non installée, pas installé,
    pas installée, envisagé, envisagée, à l étude, en cours d installation, en commande, en attente, préconisé,
    préconisée, recommandé, recommandée, planifié, planifiée, prévu en, prévue en, projet, prévue, à porter,
    à passer en, à remplacer par, il est recommandé, il est proposé, il est préconisé, prévoir, envisager
  new: >-
    nouveau, nouvelle, nouvel, prévu, prévue, installer, ajouter, projet, mettre en place, prévoir, créer, manque,
    absence, complémentaire, proposition
  bypassed: >-
    shunté, shuntée, bypassé, bypassée, by passé, by passée, inhibé, inhibée, ponté, pontée, forcé, contourné,
    contournée
  out: >-
    hors service, hs, en panne, déposé, déposée, démonté, démontée, supprimé, supprimée, retiré, retirée, désactivé,
    désactivée, débranché, débranchée, indisponible, défectueux, défectueuse, inopérant, inopérante, abandonné,
    abandonnée, ne fonctionne, n existe plus
  refused: >-
    non retenu, non retenue, pas retenu, pas retenue, non valorisé, non valorisée, pas valorisé, pas valorisée,
    non valorisable, non crédité, non créditée, pas de crédit, aucun crédit, sans crédit, non pris en compte,
    non prise en compte, pas pris en compte, pas prise en compte, non comptée, non compté, non indépendant,
    non indépendante, pas indépendant, pas indépendante, non mmr, pas une mmr, pas une ipl, pas une barrière, non testé,
    non testée, pas testé, pas testée, jamais testé, jamais testée, non maintenu, non maintenue, inefficace,
    insuffisant, insuffisante, sous dimensionné, sous dimensionnée, trop lent, trop lente, pour mémoire,
    pour information, mode commun, cause commune, même capteur, écarté, écartée, ne pas valoriser, ne pas retenir,
    ne pas compter, ne pas créditer, exclu, exclue
  required: requis, requise, exigé, cible, visé, objectif, nécessaire, à atteindre
  doubt: >-
    pas, ne, jamais, sans, sauf, si, seulement, mais, peut être, partiel, partielle, à confirmer, à vérifier, à valider,
    supposé, partagé, partagée, même, commun, commune, dégradé, dégradée, provisoire, ancien, ancienne, nota
  marking: rouge, bleu, vert, jaune, gris, grisé, italique, gras, surligné, couleur, souligné
  barrier: barrière, couche, mesure, crédit
  alarm: alarme
  trip: asservissement, sécurité de niveau, sécurité de pression, arrêt d urgence, mmri, fis, déclenchement
  relief: soupape, disque de rupture, évent
  bund: cuvette, rétention
  control: régulation, sncc
  person: opérateur, procédure, ronde, consigne
  water: déluge, arrosage, mousse, rideau d eau
  detector: détecteur, détection
  check: clapet
  harmless: >-
    maintenance planifiée, prévu pour, prévue pour, anti retour, non retour, ventilation forcée, existant, existante,
    actuel, actuelle, installé, installée, en place, en service, atteint, vérifié, vérifiée, validé, validée, certifié,
    certifiée, retenu, retenue, valorisé, valorisée, indépendant, indépendante, efficace, bon, bonne, oui, testé,
    testée, essai, contrôle, contrôlé, contrôlée, inspecté, inspectée, maintenu, maintenue, formé, dernier, annuel,
    annuelle, annuellement, mensuel, mensuelle, semestriel, trimestriel, hebdomadaire, tous, toutes, chaque, par, fois,
    ans, année, mois, semaine, jour, heure, seconde, seuil, taré, tarée, tarage, réglé, réglée, dimensionné,
    dimensionnée, capacité, feu, incendie, haut, haute, bas, basse, très, niveau, pression, température, débit, gaz,
    flamme, eau, vapeur, azote, ferme, fermeture, ouvre, ouverture, arrêt, arrête, isolement, coupe, coupure, temps,
    réponse, intervention, torche, alimentation, entrée, sortie, pompe, vanne, bac, cuve, réservoir, réacteur, colonne,
    capteur, transmetteur, automate, relais, câblé, câblée, boucle, redondant, redondante, dédié, dédiée, automatique,
    manuel, manuelle, mécanique, passif, actif, instrumenté, instrumentée, humain, humaine, technique,
    organisationnelle, sécurité, système, béton, salle, constructeur, fournisseur, donnée, certificat, calcul, rapport,
    norme, valeur, moy, repère, voir, le, la, les, l, un, une, de, du, des, d, et, ou, en, au, aux, sur, pour, avec,
    dans, selon, vers, est, sont, agir, intervenir, inox, acier, plan, schéma, validé en, réunion, groupe, travail,
    équipe, salle de contrôle, salle de commande, vérification, étalonnage, révision, semestrielle, permanente,
    fonctionne, mode, auto, sonore, amont, aval, refoulement, étanche, depuis, adapté, compatible, conforme,
    satisfaisant, immédiat, instantané
  current: >-
    existant, actuel, installé, en place, en service, opérationnel, oui, réalisé, actif, existante, actuelle,
    opérationnelle, active
  install: installer, mettre en place, prévoir, ajouter, créer
  every: tous, toutes
  part: capteur, automate, actionneur
  warning: >-
    même capteur, même transmetteur, même vanne, même automate, même boucle, même opérateur, cause commune, mode commun,
    commun avec, trop rapide, trop lent, trop lente, trop long, trop tard, sous dimensionné, insuffisant, insuffisante,
    sous réserve, une fois installé, sera
  working: fonctionne, fonctionnent, avec fonctionnement, en fonctionnement, succès
  piece: capteur, transmetteur, automate, actionneur, électrovanne
  fitting: mise en service, mise en place, réalisation
  premise: après mise en œuvre, après réalisation, situation future, état futur
  alert: rouge, échec, mauvais, dégradé, périmé, expiré, grippé
  alternative: ou, soit
  limited: seulement, uniquement
  pointing: ce, cet, cette, ces, le, la, l
  capable: apte, capable, aptitude, compatible, utilisable
  certified: certifié
  capacity: capacité, débit, chacune
  reserve: en réserve, de rechange
  lost: isolé, laissé ouvert, resté ouvert, platiné
  elsewhere: déjà, inclus dans, incluse dans, intégré dans, intégré à, compris dans, pour information, pour mémoire
