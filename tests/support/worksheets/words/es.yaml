# The study is made up. The synonyms are model-written.
study:
  nodes: {tank: Tanque de tolueno T-101, sphere: Esfera de amoníaco V-201}
  hazards: {tank: Tolueno almacenado, sphere: Amoníaco licuado}
  central events: {tank: Rebose del tanque, sphere: Pérdida de contención de amoníaco}
  deviations: {level: Nivel alto, pressure: Presión alta, leak: Fuga}
  causes:
    line_up: Alineación del tanque equivocado
    gauge: Atasco del medidor de nivel durante el llenado
    backflow: Retorno desde el colector
    compressor: Parada del compresor de frío
    hose: Rotura de la manguera de descarga
  failures:
    line_up: [Colector de entrada, Flujo mal dirigido]
    gauge: [Medidor de nivel LI-100, Lectura baja]
    backflow: [Línea de trasiego, Flujo inverso]
    compressor: [Equipo de frío K-201, Pérdida de refrigeración]
    hose: [Puesto de descarga, Fuga externa]
  outcomes: {fire: Incendio de charco en el parque, cloud: Nube tóxica fuera de la planta, burns: Quemaduras químicas del conductor}
  layers:
    alarm: Alarma de nivel alto LAH-101 con acción del operador
    trip: Enclavamiento por muy alto nivel LSHH-102
    bund: Cubeto de retención
    control: Lazo de control de presión PIC-201
    relief: Válvula de seguridad PSV-202
    curtain: Cortina de agua
    excess_flow: Válvula de exceso de flujo
    struck layer: Bloqueo mecánico
    proposed in words: Válvula de corte a distancia
    proposed by status: Aislamiento automático por detección de gas
    not an IPL by flag: Mantenimiento preventivo
    not an IPL by remark: Vigilancia por cámaras
    not an IPL by comment: Pulsador de parada de emergencia
    proposed column: Segunda válvula de corte
    hidden layer column: Relé de paro de la bomba
    non-IPL column: Rondas del operador
  types: {control: Control básico, alarm: Humana, trip: Instrumentada, device: Mecánica, mitigation: Mitigación}
  actions:
    label: Rotular las válvulas del colector
    procedure: Actualizar el procedimiento de llenado
    sizing: Comprobar el dimensionado de la válvula de seguridad
    hoses: Llevar un registro de mangueras
    drill: Hacer un simulacro con el transportista
headings:
  number: [Nº, N.º, Ref., Nº escenario, ID]
  deviation: [Desviación, Desvío, Desviación del proceso]
  cause: [Causa, Causas, Suceso iniciador, Evento iniciador, Causas posibles, Causa iniciadora]
  frequency: [Frecuencia, Frecuencia del iniciador, Frecuencia del evento iniciador, Frec. de la causa, Frecuencia de ocurrencia]
  return period: [Periodo de retorno (años), Tiempo medio entre sucesos (años)]
  orders: [Frecuencia (-log10 por año), Créditos del evento iniciador, Frecuencia del iniciador (-log)]
  consequence: [Consecuencia, Consecuencias, Descripción de la consecuencia, Consecuencias potenciales, Evento de impacto]
  severity: [Severidad, Gravedad, Nivel de severidad, Categoría de gravedad]
  severity before: [Severidad inicial, Gravedad sin salvaguardas, Severidad (antes)]
  severity after: [Severidad residual, Gravedad con salvaguardas, Severidad (después)]
  ignition: [Probabilidad de ignición, Prob. de ignición, P(ignición)]
  ignition credits: [Crédito por ignición, Probabilidad de ignición (-log10)]
  modifiers: [Modificadores condicionales, Factores condicionales, Modificadores]
  layer: [Salvaguarda, IPL, Capa de protección, Barrera, CPI]
  layers: [Salvaguardas, Salvaguardias, Salvaguardas existentes, Capas de protección, Barreras, Medidas de seguridad]
  layer group: [Capas de protección independientes, Capas de protección, Capas independientes de protección]
  description: [Descripción, Nombre, Denominación]
  PFD: [PFD, Probabilidad de fallo en demanda, PFDavg, Probabilidad de falla en demanda]
  RRF: [RRF, Factor de reducción de riesgo, FRR]
  SIL: [SIL, Nivel SIL, SIL alcanzado, SIL equivalente]
  NC: [NC, Nivel de confianza, Nivel de confianza (NC)]
  credits: [Créditos, Crédito IPL, Crédito (órdenes de magnitud)]
  flag: ["¿IPL?", IPL (S/N), "¿Es IPL?", "¿Se acredita?"]
  status: [Estado, Existente / propuesta, Estado de implantación]
  control: [BPCS, Control básico de proceso, Sistema de control]
  alarm: [Alarmas, Alarma y acción del operador, Respuesta del operador]
  trip: [SIS, Función instrumentada de seguridad, Enclavamientos]
  device: [Dispositivos de alivio, Protección mecánica, Protección física]
  mitigation: [Mitigación, Mitigación adicional, "Mitigación (cubetos, rociadores)"]
  hidden: [IPL adicional, Otra IPL, Otra capa de protección]
  non-IPL: [Salvaguardas (no IPL), Salvaguardas no acreditadas, Otras salvaguardas (sin crédito)]
  proposed: [IPL propuesta, Salvaguarda (propuesta), Barreras previstas, Salvaguardas a instalar]
  required SIL: [SIL requerido, SIL objetivo, SIL necesario]
  required RRF: [RRF requerido, Reducción de riesgo necesaria, RRF objetivo]
  result: [Frecuencia mitigada, Frecuencia residual, Frecuencia final, Frecuencia con salvaguardas]
  target: [Frecuencia tolerable, Frecuencia objetivo, Frecuencia aceptable]
  total credits: [Total de créditos, Suma de créditos]
  target credits: [Objetivo, Créditos requeridos]
  gap: [Brecha, Déficit, Diferencia]
  action: [Recomendaciones, Acciones, Acción requerida, Recomendación]
  owner: [Responsable, Asignado a, Encargado]
  due: [Fecha límite, Plazo, Fecha prevista, Fecha de compromiso]
  remarks: [Observaciones, Comentarios, Notas]
  hazard: [Peligro, Fuente de peligro]
  central: [Evento tope, Suceso central, Evento principal, Evento crítico]
  threat: [Amenaza, Amenazas, Causa, Causas]
  preventive: [Barreras preventivas, Controles preventivos, Medidas de prevención]
  protective: [Barreras de mitigación, Controles mitigadores, Medidas de protección, Barreras de recuperación]
  barrier: [Barrera, Barreras, Medida de control]
  item: [Equipo, Componente, Elemento]
  mode: [Modo de fallo, Modo de falla, Modo potencial de fallo]
  failure cause: [Causa del fallo, Causa de la falla, Causa]
  rate: [Tasa de fallo, Tasa de fallos λ, Tasa de falla]
  effect: [Efecto, Efecto del fallo, Efecto final, Efectos]
  controls: [Controles actuales, Controles existentes, Salvaguardas]
  tag: [Código, ID de barrera, Nº IPL, Ref.]
  tags: [Barreras, Salvaguardas, Barreras aplicables]
  type: [Tipo, Tipo de barrera, Categoría]
  value: [Valor, Valor adoptado]
  probability: [Probabilidad, Probabilidad o PFD]
  any frequency: [Frecuencia]
units:
  year: [por año, /año, 1/año, veces al año, eventos/año]
  month: [por mes, /mes, al mes]
  week: [por semana, /semana]
  day: [por día, /día, al día]
  hour: [por hora, /h, 1/h]
  million hours: [por millón de horas, por 10^6 h]
asides:
  control: [SCD, en automático]
  alarm: [sala de control, 20 min para actuar]
  trip: [2oo3, prueba anual, cierra XV-100]
  device: [revisión cada 2 años, acero inoxidable]
  mitigation: [inspección anual, ver plano 4471]
phrases:
  PFD: [PFD, PFD, PFDavg]
  RRF: [RRF, RRF, FRR]
  credits: [["{} crédito", "{} créditos"]]
  credits unit: [créditos]
  1 in x years: ["1 cada {} años", "una vez cada {} años", "1 en {} años", "1 vez en {} años"]
  yearly: [una vez al año, 1 vez al año]
  n/a: [N/A, No aplica, n/a]
  yes and no: [[Sí, "No"], [S, "N"]]
  existing: [Existente, Instalada, En servicio, Implantada]
  proposed: [Propuesta, Prevista, Pendiente de instalar, Planificada]
  proposed layer: ["{} (propuesta)", "Propuesta: {}", "{} - a instalar", "{} (prevista para 2028)"]
  no IPL: ["{} (no es IPL)", "{} - sin crédito", "{} (no independiente)", "{} (no se acredita)"]
  comment: [No es IPL., "No es independiente de la causa, así que no tiene crédito.", No acreditar.]
  remarks: [Acordado por el equipo, Comprobado en el P&ID, Frecuencia según histórico de planta, Tratado en la sesión 2]
  see: ["Ver {}", "véase escenario {}", "Igual que {}", "Ídem {}"]
  total: [Total, TOTAL, Suma, Total de escenarios]
  node: ["Nodo {}: {}", "Nodo: {}. {}", "Nodo nº {} - {}"]
  tag: ["B{}", "IPL-{}", "SG{:02}"]
  severities: [[Insignificante, Menor, Seria, Grave, Catastrófica], [Muy baja, Baja, Media, Alta, Muy alta]]
  severity code: [S, G]
  titles:
    - [Química Ejemplo SA - estudio de riesgos, "Revisión 2, 14 de mayo de 2026"]
    - [Hoja de análisis de riesgos, "Planta: Ejemplo", "Asistentes: A. Martin, J. Weber, L. Rossi"]
  sheet: [LOPA, Hoja de trabajo, Hoja1]
  FMEA sheet: [AMFE, AMEF]
  bow-tie sheet: [Bow-tie, Pajarita]
  scenario sheet: [Escenarios, LOPA]
  list sheet: [Barreras, Lista de salvaguardas]
  form sheet: ["Escenario {}", "Ficha {}"]
extra columns:
  Plano: [PID-1001, PID-2004]
  Modo de operación: [Normal, Trasiego]
  Sesión: [1, 2, 3]
  Coste estimado (EUR): [500, 12000]
