# Spanish words. docs/worksheets.md says how they are used.
headings:
  site: planta, emplazamiento, establecimiento
  node: nodo, nudo, sistema, instalación, sección, función
  item: equipo, componente, elemento
  deviation: >-
    desviación, desviaciones, desvío, modo de fallo, modo de falla, modo potencial de fallo, qué pasa si, qué ocurre si
  guideword: palabra guía, palabra clave
  parameter: parámetro
  scenario: escenario, caso
  hazard: peligro
  central: >-
    evento central, suceso central, evento tope, evento principal, evento no deseado, suceso no deseado, evento crítico,
    suceso crítico, evento peligroso, suceso peligroso, evento superior
  event: evento, suceso
  cause: causa, iniciador, iniciadora, iniciante, amenaza
  outcome: consecuencia, efecto, impacto, fenómeno peligroso, daño
  barrier: >-
    barrera, salvaguarda, salvaguardia, medida, medida de seguridad, protección, protecciones, controles, capa,
    capa de protección, capa de protección independiente, capa independiente de protección, sistema de protección,
    prevención, mitigación, medida de protección
  ipl: capa, capa de protección, capa de protección independiente, capa independiente de protección
  preventive: prevención, preventiva, preventivo
  protective: mitigación, mitigadora, mitigante, mitigativa, recuperación, reactiva, medida de protección
  bpcs: control básico, sistema de control, scbp
  sis: enclavamiento, disparo, función instrumentada, función instrumentada de seguridad
  layer: >-
    alarma, operador, alivio, válvula de seguridad, válvula de alivio, cubeto, dique, diseño, procedimiento, rociadores,
    mitigación adicional
  frequency: frecuencia, tasa, tasa de fallo, período de retorno
  rate: tasa de fallo
  likelihood: probabilidad, ocurrencia
  severity: severidad, gravedad
  class: clase, nivel, categoría
  risk: riesgo, npr, criticidad
  tolerable: aceptable, admisible, criterio
  required: requerido, requerida, necesario, necesaria, objetivo, exigido, meta
  gap: brecha, diferencia
  before: antes, inicial, inherente, sin mitigar, no mitigada, no mitigado, sin salvaguarda
  after: mitigada, mitigado, después, resultante, resultado
  intermediate: intermedia, intermedio
  existing: existente, actuales, instalada, alcanzado, con salvaguarda, implantado, implementado
  proposed: >-
    propuesta, propuesto, prevista, previsto, planificada, nueva, nuevo, adicional, adicionales, futura, recomendada,
    a instalar, por instalar
  negated: fuera de servicio, excluida, no ipl, no acreditada, sin, sin crédito
  pfd: >-
    probabilidad de fallo, probabilidad de falla, probabilidad de fallo en demanda, probabilidad de falla en demanda
  rrf: factor de reducción, factor de reducción de riesgo, factor de reducción del riesgo, reducción de riesgo
  credit: crédito
  orders: orden de magnitud, órdenes de magnitud
  flag: s n, sí no, acreditada, independiente, válida, en servicio, acredita
  kind: tipo
  effectiveness: eficacia, efectividad
  condition: >-
    condicional, condicionales, condición, modificador, modificadores, habilitante, ignición, presencia, ocupación,
    exposición
  recommendation: recomendación, recomendaciones, acción, acciones
  due: plazo, fecha límite, vencimiento, fecha prevista, fecha objetivo, fecha de compromiso
  status: estado
  remark: observación, observaciones, comentario, nota, justificación
  ref: número, referencia, código
  count: cantidad, longitud
  unit: unidad
  response: tiempo de respuesta
  testing: intervalo de prueba, frecuencia de prueba
  aside: aprobado por, elaborado por
  per: por, al, veces por
  inverse: cada, una vez cada, período de retorno, entre, vez en
  year: año, anual
  month: mes, meses, mensual
  week: semana, semanal
  day: día, diaria
  shift: turno
  hour: hora
  operation: operación, operaciones, demanda, descarga, lote
  hundred: cien
  thousand: mil
  million: millón, millones
  percent: porcentaje, por ciento
  filler: >-
    descripción, denominación, del, el, los, las, para, con, seguridad, valor, fallo, falla, veces, otra, proceso,
    equivalente, se, modo, tiempo, medio, implantación, adoptado, respuesta, mecánica, física, fuente de, nombre del,
    nombre de
  maybe: posible, potencial
  category: personas, medio ambiente, activos, reputación
  date: fecha
  initial: inicial
  whatif: qué pasa si, qué ocurre si
  nc: nivel de confianza
  total: suma
  owner: asignado, encargado
  immediate: inmediata
  delayed: retardada
  impairment: anulación, puenteo
  taken: acreditado, aplicado
values:
  agree: sí, s, verdadero
  deny: falso
  nothing: ninguno, ninguna, no aplica, no procede, no hay, desconocido, desconocida, por definir
  harmless: sin causa, sin consecuencias, no creíble
  ditto: ídem anterior, igual, igual que arriba, ver arriba, como arriba
  total: suma, total general
  moderate: moderado, moderada
  serious: serio, seria
  catastrophic: catastrófico, catastrófica
  disastrous: desastroso, desastrosa
  step1: despreciable, insignificante, muy baja, muy bajo, remota, raro
  step2: menor, leve, baja, bajo, poco probable
  step3: moderado, moderada, media, medio, serio, seria, posible, ocasional
  step4: mayor, alta, alto, crítica, crítico, severa
  step5: catastrófico, catastrófica, muy grave, muy alta, muy alto, frecuente
  instrumented: instrumentada, instrumentado
  human: humana, humano, organizativa, administrativa
  active: activa, activo
  passive: pasiva, pasivo
  preventive: preventiva, prevención
  protective: mitigadora, mitigación
remarks:
  see: ver, véase, igual que, igual a, como
  place: escenario, fila, línea, caso, el
  range: hasta, o
  bound: menos de, aprox
  planned: >-
    propuesto, propuesta, planificado, planificada, futuro, futura, a instalar, por instalar, se instalará, pendiente,
    aún no, todavía no, no instalado, no instalada, sin instalar, en proyecto, recomendado, recomendada, prevista para,
    previsto para, prevista, se recomienda, se propone, se sugiere, se debe instalar, recomendación de
  new: nuevo, nueva, previsto, prevista, instalar, colocar, añadir, implantar, falta, adicional
  bypassed: puenteado, puenteada, baipaseado, baipaseada, anulado, anulada, inhibido, inhibida, en bypass
  out: >-
    fuera de servicio, fuera de uso, retirado, retirada, desmontado, desmontada, eliminado, eliminada, averiado,
    averiada, desactivado, desactivada, desconectado, desconectada, no funciona, no disponible, ya no
  refused: >-
    no es ipl, no es una ipl, no es capa, sin crédito, no acreditado, no acreditada, no se acredita, no acreditable,
    no se considera, no cuenta, no se da crédito, no independiente, no es independiente, no probado, no probada,
    sin probar, nunca probado, nunca probada, ineficaz, insuficiente, no válida, no acreditar, no contar, no considerar
  required: requerido, requerida, necesario, objetivo, exigido
  doubt: >-
    nunca, sin, solo, salvo, pero, quizás, parcial, por confirmar, compartido, compartida, mismo, misma, común, temporal
  marking: rojo, azul, verde, amarillo, cursiva, negrita, resaltado, sombreado
  barrier: capa, salvaguarda, barrera, crédito
  alarm: alarma
  trip: disparo, enclavamiento, parada de emergencia
  relief: válvula de seguridad, válvula de alivio, disco de ruptura
  bund: cubeto, dique
  person: operador, procedimiento, ronda
  water: rociadores, diluvio
  check: válvula de retención, antirretorno
  harmless: >-
    existente, instalado, instalada, en servicio, alcanzado, probado, probada, prueba, verificado, verificada,
    certificado, certificada, independiente, acreditada, anual, anualmente, mensual, cada, año, meses, hora, tarada,
    ajustada, dimensionada, alto, alta, bajo, baja, muy, nivel, presión, temperatura, caudal, cierra, abre, para, bomba,
    válvula, tanque, automático, automática, pasiva, activa, fabricante, el, los, las, del, y, con, por, según, es,
    sala de control, actuar, revisión, acero, inoxidable, plano, ver, inspección, mantenimiento, calibrado, hormigón,
    capacidad, desde, minutos, funciona, modo
  current: existente, instalado, en servicio, implantado, implementado, operativo, sí
  install: instalar, colocar, añadir, implantar
  warning: >-
    mismo transmisor, mismo sensor, misma válvula, mismo lazo, causa común, compartido con, demasiado lento,
    demasiado lenta, demasiado rápido, demasiado tarde, insuficiente, una vez instalado, sujeto a
  working: funciona, con éxito
  piece: transmisor, elemento final
  fitting: instalación, puesta en servicio
  premise: tras la implantación, situación futura
  alert: rojo, malo, fallido, degradado, caducado
  alternative: alternativamente
  limited: solo, solamente, únicamente
  pointing: este, esta
  capable: apto, capaz
  certified: certificado
  capacity: capacidad
  elsewhere: ya incluido, incluido en
