"""Nothing that the release offered is gone. scripts/record_release.py wrote what it offered."""

import json

import pytest

import kb
from support.release import rankings, tour
from support.release.surface import Surface, breaks
from support.studies import ROOT, sample


def recorded(name):
    return json.loads((ROOT / "tests" / "released" / name).read_text(encoding="utf-8"))


RELEASED = recorded("surface.json")


def test_no_name_argument_flag_or_key_is_gone():
    assert list(breaks(RELEASED, tour.survey())) == []


def test_the_record_has_the_json_of_every_command_question_and_analysis():
    offers = RELEASED["offers"]
    commands = [owner.removeprefix("bowtie-kb ") for owner in offers if "--json" in offers[owner]]
    commands += [f"ask {name}" for name in offers["questions"]]
    commands += [f"analyse {name}" for name in offers["analyses"]]
    assert len(commands) > 40
    refused = set(offers["JSON of evaluate absent.yaml"])
    assert [own for own in commands if set(offers.get(f"JSON of {own}", ())) <= refused] == []


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("name", rankings.SAMPLES)
def test_a_real_file_loads_and_ranks_as_released(name, language, monkeypatch):
    monkeypatch.setenv("BOWTIE_KB_LANGUAGE", language)
    assert rankings.ranking(sample(name), "fleet.lbug") == recorded("samples.json")[name]


def test_a_sample_is_skipped_only_where_the_whole_folder_is_absent(tmp_path, monkeypatch):
    monkeypatch.setattr("support.studies.SAMPLES", tmp_path / "samples")
    with pytest.raises(pytest.skip.Exception, match="BOWTIE_KB_SAMPLES"):
        sample("made", "a.csv")
    (tmp_path / "samples").mkdir()
    with pytest.raises(pytest.fail.Exception, match=r"a\.csv"):
        sample("made", "a.csv")


@pytest.mark.parametrize(
    ("after", "broken"),
    [
        ("(a, b=1, *, c=None)", False),
        ("(a, b=1, d=0, *, c=None, e=0, **more)", False),
        ("(a=0, b=1, c=None)", False),
        ("(a, *, c=None)", True),
        ("(a, b=1)", True),
        ("(z, b=1, *, c=None)", True),
        ("(a, d=0, b=1, *, c=None)", True),
        ("(a, *, b=1, c=None)", True),
        ("(a, /, b=1, *, c=None)", True),
        ("(a, b, *, c=None)", True),
        ("(a, b=2, *, c=None)", True),
        ("(a, b=1, *, c=None, e)", True),
        (None, True),
    ],
)
def test_which_changes_of_a_signature_are_breaks(after, broken):
    def surface(signature):
        return {"offers": {}, "demands": {}, "signatures": {"f": signature}}

    assert any(breaks(surface("(a, b=1, *, c=None)"), surface(after))) == broken


def test_an_option_may_come_to_take_any_word_but_not_fewer():
    def surface(*words):
        offers = ["--by VALUE", *(f"--by VALUE = {word}" for word in words)]
        return {"offers": {"paths": offers}, "demands": {}, "signatures": {}}

    assert list(breaks(surface("a", "b"), surface())) == []
    assert list(breaks(surface("a", "b"), surface("a"))) == ["paths: --by VALUE = b is gone"]


def test_a_loss_or_a_new_demand_is_a_break_and_an_addition_is_not(monkeypatch):
    def surveyed(data):
        surface = Surface()
        surface.add_modules()
        surface.add_json("JSON", data)
        return surface.to_json()

    before = surveyed({"rows": [{"a": 1, "b": 2}]})
    monkeypatch.setattr(kb.Fleet, "new", lambda self: None, raising=False)
    monkeypatch.setattr(kb, "__all__", [name for name in kb.__all__ if name != "Problem"])
    monkeypatch.delattr(kb.Fleet, "stale")
    monkeypatch.setattr(kb.plugin.Method, "__abstractmethods__", {"evaluate", "explain"})
    assert set(breaks(before, surveyed({"rows": [{"a": 1, "c": 3}]}))) >= {
        "JSON: .rows[].b is gone",
        "kb: Problem is gone",
        "kb.Fleet: stale is gone",
        "kb.plugin.Method: explain is now required",
    }
    monkeypatch.undo()
    monkeypatch.setattr(kb.Fleet, "new", lambda self: None, raising=False)
    assert list(breaks(before, surveyed({"rows": [{"a": 1, "b": 2, "c": 3}]}))) == []
