"""Made-up companies, with dependences and decoys planted in known scenarios."""

# ruff: noqa: E501

import csv
import random
from pathlib import Path
from typing import NamedTuple

#: Each has a cause and two barriers, as choices of wording in English and in French; then what the
#: register says. In `{LT}` the number is the scenario's, in `{LT2}` the next, and so on.
TRIP = (
    [
        "{LSHH2} closes {XV3}",
        "High level trip {LSHH2} shuts the inlet valve {XV3}",
        "Switch {LSHH2} -> {XV3}",
    ],
    [
        "{LSHH2} ferme {XV3}",
        "Sécurité de niveau très haut {LSHH2} avec fermeture de la vanne {XV3}",
    ],
)
ALARM = (
    [
        "{LAH} and operator action",
        "High level alarm ({LAH}), operator stops filling",
        "Operator responds to {LAH}",
    ],
    [
        "Alarme {LAH} et action de l'opérateur",
        "Intervention de l'opérateur sur alarme de niveau haut ({LAH})",
    ],
)
PLAIN = (
    ["Wrong line-up", "Delivery larger than the room in {T}"],
    ["Erreur de lignage", "Livraison en trop dans {T}"],
)
LOOP = (
    ["{LIC} fails", "Failure of level loop {LIC}", "{LT} reads low", "BPCS failure ({LIC})"],
    ["Défaillance de la régulation {LIC}", "Dérive du transmetteur {LT}", "{LT} figé"],
)
OTHER = (
    ["{PSHH4} closes {XV5}", "Pressure trip {PSHH4} shuts {XV5}"],
    ["{PSHH4} ferme {XV5}", "Pressostat {PSHH4} et vanne {XV5}"],
)
PLANTED = {
    "loop": (LOOP, ALARM, TRIP),
    "transmitter": (PLAIN, ALARM, (["Trip on {LT} closes {XV3}", "{LT} high-high shuts {XV3}"], ["Seuil très haut de {LT} ferme {XV3}"])),
    "valve": (PLAIN, TRIP, (["Gas detector {GD4} closes {XV3}", "{PSHH4} shuts {XV3} per SOP-12"], ["{GD4} provoque la fermeture de {XV3}"])),
    "failed valve": ((["{XV3} fails open", "Inlet valve {XV3} stuck"], ["{XV3} bloquée ouverte"]), TRIP, OTHER),
    "pump": (
        PLAIN,
        (["{LSHH2} stops {P}", "{LSHH2} trips the transfer pump {P}"], ["{LSHH2} arrête la pompe {P}"]),
        (["{PSHH4} trips {P}", "Shutdown of pump {P} on {PSHH4}"], ["Arrêt de la pompe de charge {P} sur {PSHH4}"]),
    ),
    "solver": (PLAIN, (["{SIF}"], ["{SIF}"]), (["{SIF2}", "Pressure trip {SIF2}"], ["Chaîne {SIF2}"])),
    "connection": (PLAIN, TRIP, OTHER),
    "supply": (PLAIN, TRIP, OTHER),
}  # fmt: skip
DECOYS = {
    "vessel": ((["Fire under {V}"], ["Feu sous {V}"]), (["{PSV} on {V}"], ["Soupape {PSV} de {V}"]), (["Fireproofing of {V}"], ["Ignifugeage de {V}"])),
    "on a pump": (
        (["{P} runs against a shut valve"], ["{P} débite vanne fermée"]),
        (["{FSL} stops {P}"], ["{FSL} arrête {P}"]),
        (["{PSV2} on the discharge of {P}"], ["{PSV2} au refoulement de {P}"]),
    ),
    "same number": (LOOP, (["{LSHH} closes {XV}"], ["{LSHH} ferme {XV}"]), (["{PAH} and operator"], ["Alarme {PAH} et opérateur"])),
    "document": (PLAIN, (["{LAH}, operator follows SOP-12 (API 2350)"], ["{LAH}, consigne SOP-12"]), (["{PSV} sized to API 2350, see SOP-12"], ["{PSV} selon API 520 et SOP-12"])),
    "independent": (LOOP, (["{LSHH2}, independent of {LT}, closes {XV3}", "{LSHH2} (separate from {LIC}) shuts {XV3}"], ["{LSHH2}, indépendant de {LT}, ferme {XV3}"]), OTHER),
    "beside": (PLAIN, TRIP, (["{PSV} downstream of {XV3}"], ["{PSV} en aval de {XV3}"])),
    "two solvers": PLANTED["solver"],
    "sorts": (PLAIN, TRIP, OTHER),
    "nothing": (PLAIN, ALARM, TRIP),
}  # fmt: skip
HEADINGS = (
    (
        ["Scenario", "Initiating event", "Frequency (/yr)", "Consequence", "Severity", "IPL 1", "PFD 1", "IPL 2", "PFD 2"],
        ["Tag", "Service", "Model", "SIL", "Process connection", "Power supply", "Test interval (months)"],
        ["SIF", "Initiators", "Logic solver", "Final elements", "SIL"],
    ),
    (
        ["N°", "Cause", "Fréquence (/an)", "Conséquence", "Gravité", "Barrière 1", "PFD 1", "Barrière 2", "PFD 2"],
        ["Repère", "Désignation", "Modèle", "SIL", "Piquage", "Alimentation", "Périodicité (mois)"],
        ["FIS", "Capteurs", "Automate", "Actionneurs", "SIL"],
    ),
)  # fmt: skip


class Scenario(NamedTuple):
    site: str
    outcome: str
    kind: str

    @property
    def is_planted(self):
        return self.kind in PLANTED


class _Tags(dict):
    """Spells each tag afresh wherever it is asked for."""

    def __init__(self, dice, first):
        self.dice, self.first, self.used = dice, first, set()

    def plain(self, key):
        letters = key.rstrip("2345")
        return f"{letters}-{self.first + int(key[len(letters) :] or 1)}"

    def __missing__(self, key):
        self.used.add(key)
        letters, number = self.plain(key).split("-")
        ways = ["-"] * 4 + [" ", "", "_"] * (len(letters) > 1)
        own = f"{letters}{self.dice.choice(ways)}{number}"
        return own.lower() if len(letters) > 1 and self.dice.random() < 0.1 else own


def _listed(kind, tags):
    """The rows of the index, and those of the list of functions."""
    plain, index, functions = tags.plain, [], []
    for key in sorted(tags.used - {"T", "V", "P", "SIF", "SIF2", "LAH", "PAH", "LIC"}):
        is_sensor = key in ("LSHH2", "PSHH4")
        nozzle = {"connection": f"{plain('T')} N1", "sorts": '1/2" NPT'}.get(
            kind, f"{plain('T')} N{len(index) + 1}"
        )
        supply = {"supply": plain("UPS"), "sorts": "24 VDC"}.get(kind, "")
        model = f"{plain(key)[:2]} {tags.dice.choice('ABC')}-100"
        index.append(
            [
                plain(key),
                plain("T"),
                model,
                tags.dice.choice(["", 2]),
                nozzle * is_sensor,
                supply * is_sensor,
                12,
            ]
        )
    if "SIF" in tags.used:
        second = "PLC" if kind == "solver" else "PLC2"
        functions += [
            [plain("SIF"), plain("LSHH2"), plain("PLC"), plain("XV3"), 2],
            [plain("SIF2"), plain("PSHH4"), plain(second), plain("XV5"), 2],
        ]
    return index, functions


def _save(path, rows, french):
    with path.open("w", newline="", encoding="cp1252" if french else "utf-8") as file:
        csv.writer(file, delimiter=";" if french else ",").writerows(rows)


def write_company(folder, seed, sites=2, scenarios=40, tags=0, planted=0.5):
    """Each site has a study, an index of at least `tags` rows, and a list of functions."""
    dice, truth = random.Random(seed), []
    for number in range(sites):
        french = dice.random() < 0.5
        study, index, functions = ([own] for own in HEADINGS[french])
        (home := Path(folder, f"site-{number + 1}")).mkdir(parents=True)
        for row in range(scenarios):
            kind = dice.choice(sorted(PLANTED if dice.random() < planted else DECOYS))
            named = _Tags(dice, 100 + 10 * row)
            cause, first, second = (
                dice.choice(own[french]).format_map(named) for own in (PLANTED | DECOYS)[kind]
            )
            outcome = f"{'Feu' if french else 'Fire'} {row + 1}"
            severity = dice.choice(["Important", "Catastrophique" if french else "Catastrophic"])
            pfd = 0.1 if "AH" in first.upper() else 0.01
            study.append(
                [row + 1, f"{cause} ({row + 1})", 0.1, outcome, severity, first, pfd, second, 0.01]
            )
            more = _listed(kind, named)
            index, functions = index + more[0], functions + more[1]
            truth.append(Scenario(home.name, outcome, kind))
        index += [
            [f"TT-{90_000 + n}", f"E-{n // 8}", "TX-4", "", "", "", 24]
            for n in range(tags + 1 - len(index))
        ]
        for name, rows in (("lopa", study), ("index", index), ("functions", functions)):
            if len(rows) > 1:
                _save(home / f"{name}.csv", rows, french)
    return truth


def taken(audit, truth):
    """The scenarios that the audit finds worse than their study says."""
    worse = {(own.site, own.name) for own in audit.outcomes if own.worse}
    return [own for own in truth if own[:2] in worse]
