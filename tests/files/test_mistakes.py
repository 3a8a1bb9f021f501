"""One small bad file for each mistake, and an error that names the place and the cure."""

from pathlib import Path

import pytest

import kb
from support.studies import REFERENCE

GOOD = """\
format: 1
site: {id: s}
study: {id: t}
method: quantitative
conditions:
  - {id: ignition, probability: 0.1}
elements:
  - {id: x, role: sensor, nc: 1}
  - {id: y, role: sensor}
barriers:
  - {id: trip, kind: instrumented, architecture: [{vote: 1oo2, of: [x, y]}]}
common_modes:
  - {id: air, affects: [x]}
bowties:
  - id: b
    events:
      - {id: cause, frequency: 0.5}
      - {id: other, frequency: F2}
      - id: top
        causes:
          - {event: cause, barriers: [trip], given: [ignition]}
          - other
"""
MISTAKES = [
    ("format: 1", "format: 2", 1, "newer than this release"),
    ("format: 1", "format: one", 1, "not a whole number"),
    ("site: {id: s}", "site: s", 2, "keys and values are needed"),
    ("site: {id: s}", "site: {name: s}", 2, "'id' is missing"),
    ("quantitative", "quantitativ", 4, "did you mean 'quantitative'"),
    ("method: quantitative", "grid: mine", 4, "unknown grid 'mine'"),
    ("probability: 0.1", "probability: 1.1", 6, "at most 1"),
    ("probability: 0.1", "name: x", 6, "has no value"),
    ("nc: 1", "nc: -1", 8, "at least 0"),
    ("nc: 1", "nc: 5", 8, "at most 4"),
    ("nc: 1", "nc: 1.5", 8, "not a whole number"),
    ("nc: 1", "nc: 1, nc: 2", 8, "'nc' is repeated"),
    ("nc: 1", "nc: ", 8, "has no value"),
    ("nc: 1", "task: {action: 1}", 8, "only a person"),
    ("kind: instrumented", "kind: magic", 11, "'instrumented'"),
    ("kind: instrumented", "knid: instrumented", 11, "did you mean 'kind'"),
    ("kind: instrumented", "infallible: true", 11, "passive"),
    ("kind: instrumented", "pfd: 0", 11, "more than 0"),
    ("kind: instrumented", "last_test: 31/03/2025", 11, "not a date"),
    ("kind: instrumented", "last_test: 2025", 11, "not a date"),
    ("kind: instrumented", "response_time: 5", 11, "not a duration"),
    ("1oo2", "2oo3", 11, "does not match its 2 members"),
    ("1oo2", "3oo2", 11, "does not match"),
    ("vote: 1oo2, of", "of", 11, "write a block as"),
    ("of: [x, y]", "of: [x, z]", 11, "unknown element 'z'"),
    ("of: [x, y]", "of: [x, x]", 11, "repeated in one block"),
    ("id: air", "id: trip", 13, "already used under barriers"),
    ("affects: [x]", "affects: [X]", 13, "did you mean 'x'"),
    ("frequency: 0.5", "frequency: -1", 17, "not a frequency"),
    ("frequency: 0.5", "frequency: .inf", 17, "not a frequency"),
    ("frequency: 0.5", "frequency: inf", 17, "not a frequency"),
    ("frequency: 0.5", "frequency: .nan", 17, "not a frequency"),
    ("frequency: 0.5", "frequency: 1e999", 17, "not a frequency"),
    ("frequency: 0.5", "frequency: true", 17, "not a frequency"),
    ("frequency: 0.5", "frequency: 0,5", 17, "decimal point"),
    ("frequency: 0.5", "name: x", 17, "no causes and no value"),
    ("frequency: 0.5", "frequency: 0.5, probability: 0.5", 17, "keep one"),
    ("frequency: 0.5", "frequency: 0.5, per: metre", 17, "needs metres"),
    ("frequency: 0.5", "frequency: 0.5, defeats: [ghost]", 17, "unknown barrier, element"),
    ("frequency: 0.5", "frequency: 0.5, attributes: {a: {b: c}}", 17, "cannot be stored"),
    ("frequency: 0.5", "probability: 0.5", 20, "cannot be ORed"),
    ("frequency: F2", "causes: [top]", 20, "a cycle: top -> other -> top"),
    ("      - id: top", "      - {id: cause, frequency: 1}\n      - id: top", 19, "already used"),
    ("- id: top", "- id: top\n        frequency: 1", 20, "for events with no causes"),
    ("barriers: [trip]", "barriers: [trap]", 21, "did you mean 'trip'"),
    ("barriers: [trip]", "barriers: trip", 21, "a list is needed"),
    ("barriers: [trip]", "barriers: [trip, trip]", 21, "listed twice"),
    ("barriers: [trip]", "barriers: [trip], working: [trip]", 21, "also under barriers"),
    ("given: [ignition]", "tolerance: {separation: 4}", 21, "at most 3"),
    ("given: [ignition]", "given: [wind]", 21, "unknown condition"),
    ("          - other", "          - othre", 22, "did you mean 'other'"),
    ("          - other", "          - other\n          - other", 23, "listed twice"),
    ("          - other", "\t- other", 22, "not valid YAML"),
    ("          - other", "          - *other", 22, "no finished &other"),
]


def problems(content, name="study.yaml"):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(kb.InputError) as refusal:
        kb.read(name)
    assert {problem.file for problem in refusal.value.problems} == {name}
    return refusal.value.problems


@pytest.mark.parametrize(("right", "wrong", "line", "words"), MISTAKES)
def test_one_mistake(right, wrong, line, words):
    (problem,) = problems(GOOD.replace(right, wrong, 1))
    assert words in problem.message and problem.line == line


def test_all_of_a_files_mistakes_come_at_once():
    text = GOOD
    for right, wrong in [
        ("quantitative", "guess"), ("probability: 0.1", "probability: 2"), ("nc: 1", "nc: 1, nc: 1"),
        ("frequency: 0.5", "frequency: -1"), ("frequency: F2", "causes: [top]"), ("[trip]", "[trap]"),
    ]:  # fmt: skip
        text = text.replace(right, wrong, 1)
    found = problems(text)
    assert [problem.line for problem in found] == [4, 6, 8, 17, 20, 21]
    assert found[3].place == "bowties[b].events[cause].frequency"


def test_json_mistakes_have_lines_too():
    text = '{"format": 1,\n\t"site": {"id": "\\ud83d\\ude00", "id": "s"},\n"study": {"id": "t"},\n'
    text += '"bowties": [{"id": "b", "events": [\n{"id": "e", "frequency": NaN}]}]}'
    assert [problem.line for problem in problems(text, "study.json")] == [2, 5]
    assert problems('{"format": 1,\n}', "study.json")[0].line == 2


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]\n" for n in range(1, 12)
)
DEEP_BY_ALIAS = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 100))


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.yaml", b"", "is empty"),
        ("a.json", b" \n", "is empty"),
        ("a.yaml", b"# nothing\n", "only comments"),
        ("a.yaml", b"PK\x03\x04\x14\x00\x00\x00\xff\xfe", "binary"),
        ("a.yaml", "a: é\nb: ".encode() + b"\xe9\n", "mixed encoding"),
        ("a.yaml", b"just some words", "not a study"),
        ("a.json", b"[1, 2]", "not a study"),
        ("a.yaml", f"{GOOD}---\n{GOOD}".encode(), "several YAML documents"),
        ("a.yaml", b"[" * 200_000, "nested"),
        ("a.json", b"[" * 200_000, "nested"),
        ("a.json", b"[" * 50 + b"]" * 50, "nested"),
        ("a.yaml", DEEP_BY_ALIAS.encode(), "nested"),
        ("a.yaml", BOMB.encode(), "aliases expand"),
        ("a.yaml", b"a: &a [*a]", "no finished"),
        ("a.yaml", b"#" * (20 * 2**20 + 1), "larger than 20 MB"),
        ("a.pptx", b"words", "no known ending"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_study(name, content, words):
    assert words in problems(content, name)[0].message


def test_no_damage_to_a_file_gives_anything_but_a_located_error():
    lines = (REFERENCE / "reactor.yaml").read_text().splitlines() + GOOD.splitlines()
    refused = 0
    for text in ("\n".join(lines[: -len(GOOD.splitlines())]), GOOD):
        for start in range(0, len(text), 11):
            for insert in ("[", "{a: [1]}", ", ", ": ", "\n", "- "):
                Path("a.yaml").write_text(text[:start] + insert + text[start + 4 :])
                try:
                    kb.evaluate(kb.read("a.yaml")[0])
                except kb.InputError as error:
                    assert all(problem.line for problem in error.problems)
                    refused += 1
    assert refused > 1000
