"""Every message has its French, and no English stands outside a message."""

import importlib.util
from pathlib import Path

import pytest

from support.studies import ROOT

_spec = importlib.util.spec_from_file_location("catalogues", ROOT / "scripts" / "catalogues.py")
script = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(script)


def test_the_catalogues_are_current_and_complete():
    texts, faults = script.review()
    faults += [f"{file} is stale" for file in script.stale(texts)]
    assert texts and not faults, "\n".join(["run scripts/catalogues.py", *faults])


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Reviews a made-up project, given the source of two rooms and the entries of their French."""
    monkeypatch.setattr(script, "ROOT", tmp_path)

    def review(source, french="", other="", other_french=""):
        folder = Path("kb/locale/fr/LC_MESSAGES")
        folder.mkdir(parents=True)
        for room, text, entries in (("a", source, french), ("b", other, other_french)):
            Path(f"kb/{room}.py").write_text(text, encoding="utf-8")
            if entries:
                (folder / f"{room}.po").write_bytes(script._HEADER + entries.encode())
        texts, faults = script.review()
        return faults + [f"{file.name} is stale" for file in script.stale(texts)]

    return review


def entry(key, french):
    return f'msgid "{key}"\nmsgstr "{french}"\n\n'


FIRE, FEU = 't("a fire at {place}", place=x)', entry("a fire at {place}", "un feu à {place}")
LEAKS = 'tn("{count} leak", "{count} leaks", n)'
FUITES = (
    'msgid "{count} leak"\nmsgid_plural "{count} leaks"\nmsgstr[0] "une fuite"\nmsgstr[1] "%s"\n\n'
)


def test_a_translated_project_passes_in_any_order(project):
    assert project(f"{FIRE}\n{LEAKS}", FUITES % "{count} fuites" + FEU, FIRE, FEU) == []


@pytest.mark.parametrize(
    ("files", "faults"),
    [
        ((FIRE,), ["no French", "a.po is stale"]),
        ((f"{FIRE}\n{LEAKS}", FEU), ["no French for '{count} leak'", "a.po is stale"]),
        ((FIRE, FEU + entry("gone", "parti")), ["a.po is stale"]),
        (("", FEU), ["a.po is stale"]),
        ((FIRE, entry("a fire at {place}", "")), ["no French"]),
        ((FIRE, "#, fuzzy\n" + FEU), ["no French"]),
        ((LEAKS, FUITES % ""), ["no French"]),
        (('terms("serious")',), ["no French for 'serious'", "a.po is stale"]),
        (('join(parts, "; ")',), ["no French for '; '", "a.po is stale"]),
        ((FIRE, entry("a fire at {place}", "un feu")), ["other placeholders"]),
        ((FIRE, entry("a fire at {place}", "un feu à {lieu}")), ["other placeholders"]),
        ((FIRE, entry("a fire at {place}", "un feu à {place")), ["other placeholders"]),
        ((LEAKS, FUITES % "{n} fuites"), ["other placeholders"]),
        ((FIRE, FEU, FIRE, entry("a fire at {place}", "{place} brûle")), ["another translation"]),
        (('t("a fire at {place}")', FEU), ["a placeholder has no value"]),
        (("t(key)",), ["must be written out"]),
    ],
)
def test_a_fault_in_a_catalogue_is_found(project, files, faults):
    found = project(*files)
    assert len(found) == len(faults) and all(map(str.__contains__, found, faults)), found


@pytest.mark.parametrize(
    "source",
    [
        'text = "The valve is shut."',
        'text = f"{count} barriers fail"',
        'text = f"{a} and {b}"',
        't("{a}", a="the valve")',
        'raise KbError("refused")',
        'Step(f"NC{nc}: capped")',
        'Step(text, "stated")',
        'Worked(1, "none" if empty else text)',
        'say(name or "Nothing")',
        'say("Total: " + total)',
        'Table("outcomes", "Outcomes", rows)',
        'Parameter("seed", "Seed")',
        'typer.Option("--top", help="Rows.")',
        'st.button("Save")',
    ],
)
def test_english_outside_a_message_is_found(project, source):
    (fault,) = project(source)
    assert fault.startswith("kb/a.py:1: English outside a message")


@pytest.mark.parametrize(
    "source",
    [
        '"""A docstring is for programmers."""',
        'keys = "low high"  # Not a message.',
        '# Keys, and not a message.\nkeys = "low high"',
        'query = "MATCH (n:Site) WHERE n.id = $id RETURN n.name AS name"',
        'Field(description="The JSON Schema is in English.")',
        'Step(text, "Omega 25, 4.2.2")',
        'Step(f"NC{nc} = {value}")',
        'Table("outcomes", title, rows)',
        'say("--json")',
    ],
)
def test_what_is_no_prose_passes(project, source):
    assert project(source) == []
