"""A message is a key and its values until it is shown."""

import copy
import csv
import datetime
import enum
import errno
import json
import math
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

import numpy
import pytest
import yaml
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from markupsafe import Markup, escape

from kb import InputError, KbError, Problem, speaking
from kb.text import catalogues
from kb.text.errors import reason_of
from kb.text.files import csv_text
from kb.text.languages import language
from kb.text.lists import either, in_words
from kb.text.messages import english, join, localised, t, term, tn, typed
from kb.text.stored_messages import packed, unpacked

THIN, FIXED = "\u202f", "\u00a0"
CATALOGUE = """\
msgid ""
msgstr "Content-Type: text/plain; charset=utf-8\\nPlural-Forms: nplurals=2; plural=(n > 1);\\n"

msgid "{count} leak"
msgid_plural "{count} leaks"
msgstr[0] "{count} fuite"
msgstr[1] "{count} fuites"

msgid "a fire at {place}"
msgstr "un feu à {place}"

msgctxt "verb"
msgid "a fire at {place}"
msgstr "un tir sur {place}"

msgid "misnamed {a}"
msgstr "mal nommé {b}"

msgid "reaching {a}"
msgstr "fouillé {a.__class__}"

msgid "misformatted {a}"
msgstr "mal écrit {a:d}"

#, fuzzy
msgid "doubted {a}"
msgstr "douteux {a}"
"""


@pytest.fixture(autouse=True)
def own_catalogue(tmp_path, monkeypatch):
    file = tmp_path / "locale" / "fr" / "LC_MESSAGES" / "own.po"
    file.parent.mkdir(parents=True)
    file.write_text(CATALOGUE, encoding="utf-8")
    monkeypatch.setattr(catalogues, "_FOLDERS", list(catalogues._FOLDERS))
    catalogues.add_folder(tmp_path / "locale")
    yield file
    catalogues.translations.cache_clear()


def both(message):
    with speaking("en"):
        own = str(message)
    with speaking("fr"):
        return own, str(message)


def leaks(count):
    return tn("{count} leak", "{count} leaks", count)


def fire(place="Évry"):
    return t("a fire at {place}", place=place)


@pytest.mark.parametrize(
    ("count", "said"),
    [
        (0, ("0 leaks", "0 fuite")),
        (1, ("1 leak", "1 fuite")),
        (1.5, ("1.5 leaks", "1,5 fuite")),
        (2, ("2 leaks", "2 fuites")),
        (-3, ("-3 leaks", "-3 fuites")),
        (numpy.int64(2), ("2 leaks", "2 fuites")),
        (math.inf, ("inf leaks", "inf fuites")),
        (math.nan, ("nan leaks", "nan fuites")),
    ],
)
def test_plurals(count, said):
    assert both(leaks(count)) == said


@pytest.mark.parametrize(
    ("template", "value", "said"),
    [
        ("{v}", 0.05, ("0.05", "0,05")),
        ("{v:.3g}", 1.2345e-5, ("1.23e-05", "1,23e-05")),
        ("{v:,}", 1234567, ("1,234,567", f"1{THIN}234{THIN}567")),
        ("{v:,.1f}", -1234.5, ("-1,234.5", f"-1{THIN}234,5")),
        ("{v:.1%}", 0.125, ("12.5%", f"12,5{FIXED}%")),
        ("{v}", 2025, ("2025", "2025")),
        ("{v:.1f}", numpy.float32(0.5), ("0.5", "0,5")),
        ("{v:,}", numpy.int64(1000), ("1,000", f"1{THIN}000")),
        ("{v}", "4.2.1", ("4.2.1", "4.2.1")),
        ("{v}", datetime.date(2025, 8, 31), ("2025-08-31", "31 août 2025")),
        ("{v}", datetime.datetime(2025, 8, 3, 14, 5), ("2025-08-03 14:05:00", "03/08/2025 14:05")),
        ("{v!r}", "Bac 1.5", ("'Bac 1.5'", "« Bac 1.5 »")),
        ("{v!r}", "l'arrêt", ('"l\'arrêt"', "« l'arrêt »")),
        ("{v!r}", 1.5, ("1.5", "1.5")),
        ("{v!r}", "a\n\x1b[2J", (r"'a\n\x1b[2J'", r"« a\n\x1b[2J »")),
    ],
)
def test_numbers_dates_and_quotes_are_as_the_language_writes_them(template, value, said):
    message = t(template, v=value)
    assert both(message) == both(unpacked(packed(message), "")) == said


def test_lists():
    assert both(in_words([])) == ("", "")
    assert both(in_words([fire()])) == ("a fire at Évry", "un feu à Évry")
    assert both(in_words(["a", "b", term("serious")])) == ("a, b and serious", "a, b et sérieux")
    assert both(in_words(list("abc"), most=2)) == ("a, b and c", "a, b et c")
    assert both(in_words(list("abcd"), most=2)) == ("a, b and 2 more", "a, b et 2 autres")
    assert both(either([typed("or"), typed("and")])) == ("or or and", "`or` ou `and`")
    assert both(join([1, 2])) == ("1, 2", "1, 2")
    assert both(join([0.5, 2])) == ("0.5, 2", "0,5 ; 2")
    assert both(join(["a", fire()], ": ")) == ("a: a fire at Évry", "a : un feu à Évry")


def test_a_context_tells_two_meanings_apart_and_an_unknown_key_stays_english():
    assert both(t("a fire at {place}", "verb", place="X"))[1] == "un tir sur X"
    assert both(t("no catalogue has {n}", n=0.5))[1] == "no catalogue has 0,5"
    assert both(term("no-such-code")) == ("no-such-code", "no-such-code")


@pytest.mark.parametrize("word", ["misnamed", "reaching", "misformatted", "doubted"])
def test_a_translators_slip_leaves_the_english(word):
    assert both(t(word + " {a}", a=None))[1] == f"{word} None"


def test_a_catalogue_that_cannot_be_read_is_named_and_the_others_still_serve(own_catalogue):
    own_catalogue.write_bytes(b'msgid "a fire at {place}"\nmsgstr "\xff"\n')
    with pytest.warns(UserWarning, match=r"own\.po"):
        assert both(fire(term("serious")))[1] == "a fire at sérieux"


@pytest.mark.parametrize("made_in", ["en", "fr"])
def test_a_message_is_said_again_for_each_reader(made_in):
    with speaking(made_in):
        message = t("{a!r} {b:>10}", a=fire(), b=leaks(2))
    said = ("'a fire at Évry'    2 leaks", "« un feu à Évry »   2 fuites")
    assert both(message) == said and message == said[made_in == "fr"]
    with speaking("fr"):
        assert f"{message}" == localised(message) == said[1]
        assert english(message) == said[0] and type(english(message)) is str


def test_adding_keeps_the_parts():
    assert both("> " + fire() + ", " + leaks(0) + "") == (
        "> a fire at Évry, 0 leaks",
        "> un feu à Évry, 0 fuite",
    )
    with pytest.raises(TypeError):
        fire() + 1


def test_any_kind_of_text_can_be_added():
    tag = enum.StrEnum("Tag", {"a": "!"}).a
    assert both(fire() + tag + numpy.str_("?"))[1] == "un feu à Évry!?"


def test_a_message_can_grow_by_many_additions():
    message = leaks(2)
    for _ in range(600):
        message += "."
    assert both(unpacked(packed(message), "")) == ("2 leaks" + "." * 600, "2 fuites" + "." * 600)


@pytest.mark.parametrize(
    "copied", [copy.copy, copy.deepcopy, lambda own: pickle.loads(pickle.dumps(own))]
)
def test_a_copy_keeps_its_key_and_is_in_the_language_of_the_moment(copied):
    message = fire(leaks(1.5))
    with speaking("fr"):
        own = copied(message)
    assert own == "un feu à 1,5 fuite"
    assert both(own) == ("a fire at 1.5 leaks", "un feu à 1,5 fuite")


def test_errors_keep_their_messages_from_one_process_and_language_to_another():
    error, bad = pickle.loads(
        pickle.dumps((KbError(fire()), InputError([Problem("f", fire(), 3)])))
    )
    with speaking("fr"):
        reasons = (
            reason_of(error),
            reason_of(bad),
            reason_of(OSError(errno.EISDIR, "Is a directory")),
        )
        assert str(error) == asdict(bad.problems[0])["message"] == "un feu à Évry"
    assert [both(reason) for reason in reasons] == [
        ("a fire at Évry", "un feu à Évry"),
        ("f:3: a fire at Évry", "f:3 : un feu à Évry"),
        ("Is a directory", "c'est un dossier"),
    ]


@pytest.mark.parametrize("place", ["<b>&", Markup("<b>&")])
@pytest.mark.parametrize(
    "in_page",
    [
        lambda own: Markup("<p>") + own + Markup("</p>"),
        lambda own: Markup("<p>") + (own + Markup("</p>")),
        lambda own: Markup("<p>{}</p>").format(own),
        lambda own: Markup("<p>%s</p>") % own,
        lambda own: Markup("").join([Markup("<p>"), own, Markup("</p>")]),
        lambda own: f"<p>{escape(own)}</p>",
    ],
)
def test_a_message_is_text_in_markup(in_page, place):
    message = fire(place)
    with speaking("fr"):
        assert in_page(message) == "<p>un feu à &lt;b&gt;&amp;</p>"


def test_a_csv_cell_is_in_the_language_of_the_moment_and_is_no_formula():
    row = [fire(), "=" + fire()]
    with speaking("fr"):
        lines = csv_text(["a", "b"], [row]).splitlines()
    assert list(csv.reader(lines))[1] == ["un feu à Évry", "'=un feu à Évry"]


@pytest.mark.parametrize("name", ["{place}", "{", "}}", "{0.__class__}", "%s", "{count}"])
def test_braces_in_a_users_text_are_text(name):
    message = fire(fire(name)) + name + join([name, term(name)], name)
    tail = name * 5
    said = (f"a fire at a fire at {tail}", f"un feu à un feu à {tail}")
    assert both(message) == both(unpacked(packed(message), "")) == said


PLAIN = st.one_of(
    st.text(max_size=8), st.integers(), st.floats(), st.booleans(), st.none(), st.dates(), st.datetimes()
)  # fmt: skip


def messages_of(values):
    return st.one_of(
        values.map(fire),
        values.map(lambda own: t("a fire at {place}", "verb", place=own)),
        st.builds(lambda a, b: t("{a!r} {b:.3g}", a=a, b=b), values, st.floats()),
        (st.integers() | st.floats()).map(leaks),
        st.builds(join, st.lists(values, max_size=3), st.sampled_from([", ", "; ", "", "{"])),
        st.sampled_from(["serious", "{odd"]).map(term),
    )


MESSAGES = messages_of(st.recursive(PLAIN, messages_of, max_leaves=5))
FIXTURE_IS_SHARED = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


@FIXTURE_IS_SHARED
@given(message=MESSAGES, written=st.sampled_from(["en", "fr"]), read=st.sampled_from(["en", "fr"]))
def test_a_stored_message_comes_back_whatever_the_languages(message, written, read):
    with speaking(written):
        stored = packed(localised(message))
    with speaking(read):
        back = unpacked(stored, "lost")
    assert both(back) == both(message) and stored == packed(message) == packed(back)


def test_plain_text_is_stored_as_it_is():
    assert packed("our own words") is None and unpacked(None, "our own words") == "our own words"


@pytest.mark.parametrize("read", ["en", "fr"])
@pytest.mark.parametrize(
    "stored",
    [
        "",
        "{",
        "[]",
        '"text"',
        "[" * 100_000,
        '{"date": "2025-03-31"}',
        '{"values": {}}',
        '{"key": "{a}"}',
        '{"key": "{a}", "values": [1]}',
        '{"key": "{a.__class__}", "values": {"a": 1}}',
        '{"key": "{a:{b}}", "values": {"a": 1, "b": 9}}',
        '{"key": "{a:9999999999}", "values": {"a": 1}}',
        '{"key": "{a:d}", "values": {"a": "text"}}',
        '{"key": "{a}", "values": {"a": {"date": "never"}}}',
        '{"key": "{", "plural": "a}", "values": {"count": 1, "a": 1}}',
        '{"key": "{count} leak", "plural": "{count} leaks", "values": {"count": "two"}}',
        '{"key": "{count} leak", "plural": "{gone}", "values": {"count": 2}}',
        '{"key": 5, "context": "term"}',
        '{"key": "a", "context": []}',
        '{"key": ", ", "context": "separator"}',
    ],
    ids=lambda stored: stored[:60],
)
def test_a_spoilt_stored_message_gives_its_plain_text(stored, read):
    with speaking(read):
        assert both(unpacked(stored, "plain")) == ("plain", "plain")


@FIXTURE_IS_SHARED
@given(message=MESSAGES, data=st.data())
def test_no_edit_to_a_stored_message_stops_a_reader(message, data):
    root = place = json.loads(packed(message))
    while True:
        key = data.draw(
            st.sampled_from(list(place) if isinstance(place, dict) else range(len(place)))
        )
        if not (place[key] and isinstance(place[key], dict | list) and data.draw(st.booleans())):
            break
        place = place[key]
    place[key] = data.draw(st.sampled_from([None, 1.5, "", "{x}", "term", [], [1], {}, {"key": 1}]))
    with speaking(data.draw(st.sampled_from(["en", "fr"]))):
        back = unpacked(json.dumps(root), "plain")
    assert [type(text) for text in both(back)] == [str, str]


def test_the_language_is_the_innermost_choice_then_the_variable_then_english(monkeypatch):
    assert language() == "en"
    monkeypatch.setenv("BOWTIE_KB_LANGUAGE", "fr_FR.UTF-8")
    with pytest.raises(KeyError), speaking("en"):
        assert fire() == "a fire at Évry"
        raise KeyError
    assert fire() == "un feu à Évry"
    with pytest.raises(ValueError, match="klingon"), speaking("klingon"):
        pass


def test_threads_speak_their_own_languages_at_once():
    shared, together = fire(), threading.Barrier(4, timeout=60)

    def read(name):
        heard = set()
        with speaking(name):
            for _ in range(50):
                together.wait()
                heard.add((str(shared), leaks(0)))
        return heard

    with ThreadPoolExecutor(4) as pool:
        heard = list(pool.map(read, ["en", "fr"] * 2))
    assert heard == [{("a fire at Évry", "0 leaks")}, {("un feu à Évry", "0 fuite")}] * 2


def test_a_catalogue_with_no_header_keeps_its_plurals(own_catalogue):
    own_catalogue.write_text(CATALOGUE.split("\n\n")[1] + "\n", encoding="utf-8")
    said = [both(tn("{count} leak", "{count} leaks", count))[1] for count in (0, 1, 2)]
    assert said == ["0 fuite", "1 fuite", "2 fuites"]


@pytest.mark.parametrize("dumper", [yaml.SafeDumper, yaml.Dumper, yaml.CSafeDumper])
def test_a_message_goes_into_yaml_as_plain_text(dumper):
    assert yaml.dump([fire("night")], Dumper=dumper) == "- a fire at night\n"
