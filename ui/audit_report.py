"""The report on an audit, from its JSON. The first page is for a director."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

from markupsafe import Markup

from kb.plugin import in_words, t, term, terms, tn

from .blocks import aside, figures, notice, standing, table
from .formats import number
from .markup import address, joined, link, tag
from .printed import printed_page

Row = Mapping[str, Any]
FILE_WORDS = terms(
    "study",
    "register",
    "log",
    "aid",
    "unrelated",
    "unknown",
    "loaded",
    "unchanged",
    "refused",
    "gone",
)
_ON_THE_FIRST_PAGE, _UPGRADES = 5, 3


def audit_html(audit: Row) -> bytes:
    title = t("Audit of the hazard studies")
    chapters = (
        tag("section", tag("h2", name), content, class_="chapter")
        for name, content in details(audit)
    )
    body = joined(
        tag("h1", title),
        aside(t("Written on {date}.", date=datetime.date.today())),
        tag("div", first_page(audit), class_="first-page"),
        chapters,
    )
    return printed_page(title, body).encode()


def _worse(audit: Row) -> list[Row]:
    return [own for own in audit["outcomes"] if own["worse"]]


def first_page(audit: Row, linked: bool = False) -> Markup:
    worse, credits, linking = _worse(audit), audit["credits"], audit["linking"]
    newly = sum(
        o["audited"]["verdict"] == "unacceptable" != o["as_written"]["verdict"] for o in worse
    )
    unplaced = sum(
        not o["audited"]["cell"] and o["audited"].get("frequency") != 0 for o in audit["outcomes"]
    )
    barriers, tied = (sum(own[name] for own in linking) for name in ("barriers", "linked"))
    refused = sum(own["state"] == "refused" for own in audit["files"])
    totals = [
        (
            number(len(worse)),
            tn(
                "outcome of {all} is worse than its study says",
                "outcomes of {all} are worse than their study says",
                len(worse),
                all=len(audit["outcomes"]),
            ),
            "unacceptable" if worse else "",
        ),
        (
            number(newly),
            tn("of them has become unacceptable", "of them have become unacceptable", newly),
            "unacceptable" if newly else "",
        ),
        (
            number(len(credits)),
            tn(
                "credit should not have been taken",
                "credits should not have been taken",
                len(credits),
            ),
            "reduce" if credits else "",
        ),
        (
            t("{some} of {all}", some=tied, all=barriers),
            t("credited barriers could be linked to equipment"),
            "",
        ),
    ]
    caution = t(
        "This is not the whole picture. Barriers that name no equipment: {unlinked}. Outcomes that could "
        "not be placed: {unplaced}. Files refused: {refused}. Open questions: {questions}.",
        unlinked=barriers - tied,
        unplaced=unplaced,
        refused=refused,
        questions=len(_questions(audit)) + len(audit["proposals"]),
    )
    is_whole = barriers == tied and not (
        unplaced or refused or _questions(audit) or audit["proposals"]
    )
    return joined(
        tag("div", figures(totals), class_="in-a-row"),
        not is_whole and notice(caution, "warning"),
        tag("h3", t("Outcomes that are worse than their study says"), _of(worse)),
        _outcomes(worse[:_ON_THE_FIRST_PAGE], False, linked),
        tag("h3", t("Credits that should not have been taken"), _of(credits)),
        _credits(credits[:_ON_THE_FIRST_PAGE], False),
        tag("h3", t("The upgrades that help most")),
        _upgrades(audit["upgrades"][:_UPGRADES]),
    )


def _of(rows: Sequence[Row]) -> object:
    text = t("the worst {some} of {all}", some=_ON_THE_FIRST_PAGE, all=len(rows))
    return len(rows) > _ON_THE_FIRST_PAGE and tag("span", " · ", text, class_="aside")


def details(audit: Row, most: int | None = None, linked: bool = False) -> list[tuple[str, Markup]]:
    """All that follows the first page. Each list stops at `most`, and says so."""

    def cut(rows: Sequence[Any]) -> object:
        return most and len(rows) > most and aside(t("{some} of {all}", some=most, all=len(rows)))

    asked, proposed, worse, credits = (
        _questions(audit),
        audit["proposals"],
        _worse(audit),
        audit["credits"],
    )
    rows = [
        [own["id"], own["site"], joined(own["text"], aside(own["why"])), own["risk"]]
        for own in proposed[:most]
    ]
    return [
        (
            t("Open questions"),
            joined(
                table([t("Where"), t("Question")], asked[:most], t("None.")),
                cut(asked),
                tag("h3", t("Likely matches, to accept or reject")),
                table(
                    [t("Id"), t("Site"), t("What"), t("Risk moved")],
                    rows,
                    t("Nothing is proposed."),
                ),
                cut(proposed),
            ),
        ),
        (t("How much could be linked"), _linking(audit["linking"])),
        (
            t("Each outcome that is worse, and why"),
            joined(_outcomes(worse[:most], True, linked), cut(worse)),
        ),
        (t("Each credit that is lost"), joined(_credits(credits[:most], True), cut(credits))),
        (t("Files"), joined(_files(audit["files"][:most]), cut(audit["files"]))),
    ]


def _outcomes(rows: Sequence[Row], with_reasons: bool, linked: bool) -> Markup:
    def line(own: Row) -> list[object]:
        place = {name: own[name] for name in ("site", "study", "bowtie", "event")}
        name = link(address("bowtie", **place) if linked else None, own["name"])
        reasons = map(aside, own["reasons"] if with_reasons else ())
        is_declared = own["as_written"] == own["audited"]
        written = joined(standing(own["as_written"]), is_declared and aside(t("it declares less")))
        return [
            joined(name, reasons),
            f"{own['site']} / {own['study']}",
            written,
            standing(own["audited"]),
        ]

    return table(
        [t("Outcome"), t("Study"), t("As written"), t("Audited")],
        map(line, rows),
        t("None was found."),
    )


def _credits(rows: Sequence[Row], with_ids: bool) -> Markup:
    def line(own: Row) -> list[object]:
        ids = (
            with_ids
            and own["inferences"]
            and aside(t("Inferences: {ids}", ids=", ".join(own["inferences"])))
        )
        change = tag(
            "span",
            t("NC{before} to NC{after}", before=own["written_nc"], after=own["nc"]),
            class_="unbroken",
        )
        return [
            own["name"],
            f"{own['site']} / {own['origin'] or own['study']}",
            change,
            joined(own["reason"], ".", ids or None),
        ]

    return table(
        [t("Barrier"), t("Where"), t("Credit"), t("Why")], map(line, rows), t("None was found.")
    )


def _upgrades(rows: Sequence[Row]) -> Markup:
    def line(own: Row) -> list[object]:
        helped = in_words(list(dict.fromkeys(move["after"]["name"] for move in own["outcomes"])), 3)
        return [own["name"], own["site"], own["change"], helped, own["cleared"]]

    headings = [
        t("Upgrade"),
        t("Site"),
        t("Change"),
        t("Outcomes that it helps"),
        t("Out of the unacceptable"),
    ]
    return table(headings, map(line, rows), t("None was found."))


def _questions(audit: Row) -> list[list[object]]:
    found: list[list[object]] = [
        [own["file"], text]
        for own in audit["files"]
        for text in (*own["doubts"], *own["questions"])
    ]
    for own in audit["linking"]:
        found += [[own["site"], text] for text in own["conflicts"] + own["cautions"]]
        if tags := own["unlisted"]:
            found.append([own["site"], t("No register has {tags}.", tags=in_words(tags, 200))])
        if own["tags"] and not own["registers"]:
            found.append(
                [
                    own["site"],
                    t(
                        "It has no register, so shared logic solvers, connections and supplies are not known."
                    ),
                ]
            )
    return found


def _linking(rows: Sequence[Row]) -> Markup:
    headings = [
        t("Site"),
        t("Studies"),
        t("Registers"),
        t("Credited barriers"),
        t("Barriers linked"),
        t("Tags"),
        t("In no register"),
    ]
    names = ("site", "studies", "registers", "barriers", "linked", "tags")
    lines = (
        [*(own[name] for name in names), len(own["unlisted"]) if own["registers"] else own["tags"]]
        for own in rows
    )
    return joined(
        table(headings, lines),
        aside(
            t(
                "A barrier that names no equipment keeps its credit, and may share more than is shown."
            )
        ),
    )


def _files(rows: Sequence[Row]) -> Markup:
    def line(own: Row) -> list[object]:
        errors = (
            ": ".join(filter(None, (one["place"], one["message"]))) for one in own["errors"][:20]
        )
        told = joined((notice(one, "error") for one in errors), map(aside, own["notes"]))
        return [
            own["file"],
            term(own["kind"]),
            term(own["state"]) if own["kind"] not in ("aid", "unrelated") else "",
            told,
        ]

    return table([t("File"), t("Taken as"), t("State"), t("Notes")], map(line, rows))
