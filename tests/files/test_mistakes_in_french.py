"""A French reader is told of each mistake in French, and what to type stays as it is typed."""

import re
from pathlib import Path

import pytest
from pydantic_core import ErrorDetails
from pydantic_core._pydantic_core import list_all_errors

import kb
from kb.schema import Finding, Ref
from kb.schema.mistakes import mistake, study_or_mistakes
from kb.text.messages import t

FILE = """\
format: 1
site: {nom: Évry}
study: {id: t}
bis: simple
mission_time: un an
rex_sources:
  - {id: essais, failures: 9, exposure: 3, unit: demands, confidence: 0.2}
  - {id: parc, failures: 1.5, exposure: 30, unit: years}
conditions:
  - {id: inflammation, probability: 1.1}
  - {id: vent, rex: [essais, parc]}
elements:
  - {id: x, role: sensor, proven_in_use: oui}
barriers:
  - {id: soupape, knid: active, last_test: 31/03/2025}
  - {id: arrêt, architecture: {vote: 2oo3, of: [x, z]}}
  - {id: cuvette, pfd: 0.1, uncertainty: {shape: lognormal, mean: 0.1}}
bowties:
  - id: b
    events:
      - {id: choc, frequency: 0,5}
      - {id: corrosion, frequency: rare, name: [a]}
      - id: fuite
        causes:
          - {event: choc, barriers: [soupap], given: inflammation}
          - séisme
"""
TOLD = {
    (2, "la clé « id » manque ; ajoutez-la"),
    (
        2,
        "clé inconnue : « nom » ; les clés admises ici sont `id, name, attributes, origin, inferred, new`",
    ),
    (4, "« simple » n'est pas une valeur admise ; écrivez « simplified » ou « advanced »"),
    (
        5,
        "« un an » n'est pas une durée ; écrivez un nombre supérieur à 0 et une unité "
        "(`s`, `min`, `h`, `d`, `weeks`, `months`, `years`), par exemple `2 h`",
    ),
    (7, "la valeur « 0.2 » est trop faible ; écrivez au moins `0.5`"),
    (7, "il y a plus de défaillances que de sollicitations ; corrigez l'un des deux nombres"),
    (8, "« 1.5 » n'est pas un nombre entier ; écrivez-en un, par exemple `2`"),
    (10, "la valeur « 1.1 » est trop élevée ; écrivez au plus `1`"),
    (
        11,
        "des sources comptées en `demands` et `years` ne peuvent pas former un même échantillon ; "
        "donnez-leur la même unité",
    ),
    (13, "« oui » ne vaut ni `true` ni `false` ; écrivez l'un des deux"),
    (15, "clé inconnue : « knid » ; vouliez-vous dire « kind » ?"),
    (15, "« 31/03/2025 » n'est pas une date ; écrivez-la sous la forme `2025-03-31`"),
    (16, "élément inconnu : « z » ; définissez cet identifiant sous `elements`"),
    (
        16,
        "le vote « 2oo3 » ne correspond pas à ses 2 membres ; écrivez `Koo2` avec K de 1 à 2, "
        "ou corrigez les membres",
    ),
    (
        17,
        "la forme `lognormal` prend `mean` et `deviation`, ou `mean` et `error_factor` ; "
        "ne donnez que ces clés",
    ),
    (
        21,
        "clé inconnue : « 5 » ; une virgule coupe un nombre en deux : écrivez-le avec un point décimal",
    ),
    (
        22,
        "« rare » n'est pas une fréquence ; écrivez un nombre fini, positif ou nul, "
        "avec un point décimal (`0.02`, `1e-3`), une classe telle que `F2`, ou `unknown`",
    ),
    (
        22,
        "il faut ici du texte, et non une liste ou un ensemble de clés ; "
        "mettez-le entre guillemets droits s'il contient un deux-points ou des crochets",
    ),
    (25, "barrière inconnue : « soupap » ; vouliez-vous dire « soupape » ?"),
    (25, "il faut ici une liste ; écrivez-la sous la forme `[a, b]`"),
    (
        26,
        "événement inconnu : « séisme » ; "
        "définissez cet identifiant sous la clé `events` de ce nœud papillon",
    ),
}
ENGLISH = re.compile(r"\b(the|is|not|and|of|it|this|should|be|input|write|here)\b", re.IGNORECASE)


def english_in(message):
    with kb.speaking("fr"):
        return ENGLISH.findall(re.sub(r"`.*?`|«.*?»", "", str(message)))


@pytest.mark.parametrize("read_in", ["en", "fr"])
def test_a_file_full_of_mistakes(read_in):
    Path("étude.yaml").write_text(FILE, encoding="utf-8")
    with kb.speaking(read_in), pytest.raises(kb.InputError) as refusal:
        kb.read("étude.yaml")
    with kb.speaking("fr"):
        assert {(own.line, str(own.message)) for own in refusal.value.problems} == TOLD
        assert "étude.yaml:10 : conditions[inflammation].probability : la valeur" in str(
            refusal.value
        )
    assert "'simple' is not allowed; write 'simplified' or 'advanced'" in str(refusal.value)


@pytest.mark.parametrize("kind", list_all_errors(), ids=lambda kind: kind["type"])
def test_no_reason_of_pydantics_own_is_shown(kind):
    context = (kind["example_context"] or {}) | {"error": ValueError("x")}
    error = ErrorDetails(
        type=kind["type"], loc=("site",), msg=kind["example_message_python"], input="v", ctx=context
    )
    message = mistake(error).message
    assert message and english_in(message) == []


def test_mistakes_that_only_a_loader_plugin_can_make():
    endless = {"any": []}
    endless["any"].append(endless)
    with pytest.raises(ValueError) as refusal:
        kb.schema.Barrier.model_validate({"id": "b", "architecture": endless, 3: "x"})
    with kb.speaking("fr"):
        assert [mistake(error).message for error in refusal.value.errors()] == [
            "cette valeur se contient elle-même, ou a trop de niveaux d'imbrication ; simplifiez-la",
            "la clé 3 n'est pas du texte ; mettez-la entre guillemets droits",
        ]


def test_a_mistyped_key_of_an_uncertainty_is_matched_with_that_items_keys():
    condition = {"id": "c", "probability": 0.1, "uncertainty": {"shape": "beta", "alfa": 1}}
    data = {"format": 1, "site": {"id": "s"}, "study": {"id": "t"}, "bowties": []}
    (found,) = study_or_mistakes(data | {"conditions": [condition]})[1]
    assert found.message == "unknown key 'alfa'; did you mean 'alpha'?"


def test_a_finding_gives_its_json_in_the_language_of_the_moment():
    finding = Finding("a-code", "note", t("unknown event"), "Our own words.", (Ref("Event", "e"),))
    with kb.speaking("fr"):
        data = finding.to_json()
    assert data == {
        "code": "a-code",
        "level": "note",
        "message": "événement inconnu",
        "remedy": "Our own words.",
        "nodes": [{"label": "Event", "id": "e", "bowtie": None, "study": None}],
    }
    assert type(data["message"]) is str and finding.to_json()["message"] == "unknown event"
