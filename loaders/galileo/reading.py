"""A Galileo file as a study with one bow-tie."""

from collections.abc import Iterator
from pathlib import Path

from kb import InputError, Problem
from kb.plugin import Document, ImportAccount, join, read_text, t

from ..drawing import Data
from .elements import keys_of
from .statements import MistakeError, Word, statements, unended

MISSION_HOURS = 8760


class _Tree:
    def __init__(self) -> None:
        self.top: Word | None = None
        #: The line of each name, even if its statement has a mistake.
        self.lines: dict[str, int] = {}
        self.events: dict[str, Data] = {}
        self.passed_over: set[str] = set()

    def add(self, first: Word, rest: list[Word]) -> None:
        if first.keyword == "toplevel":
            if self.top or not rest:
                raise _one_top(first.line)
            self.top = rest[0]
            if rest[1:]:
                raise unended(rest[0].line)
        elif first.keyword == "param" and len(rest) == 1:
            raise MistakeError(
                t("`param` is not supported; write its value where it is used"), first.line
            )
        elif first.text in self.lines:
            message = t("{name!r} is defined twice; rename one", name=first.text)
            raise MistakeError(message, first.line)
        else:
            self.lines[first.text] = first.line
            self.events[first.text], passed_over = keys_of(first, rest)
            self.passed_over |= passed_over

    def undefined(self) -> Iterator[MistakeError]:
        uses = [(self.top.text, self.top.line)] if self.top else []
        for name, event in self.events.items():
            uses += [(cause, self.lines[name]) for cause in event.get("causes", ())]
        for name, line in uses:
            if name not in self.lines:
                message = t("{name!r} is not defined; define it, or correct the name", name=name)
                yield MistakeError(message, line)

    def under(self, top: str) -> set[str]:
        found, pending = {top}, [top]
        while pending:
            pending += (new := set(self.events[pending.pop()].get("causes", ())) - found)
            found |= new
        return found


def _one_top(line: int | None) -> MistakeError:
    return MistakeError(t("a tree needs one `toplevel NAME;` statement; give it just one"), line)


def read_tree(path: Path) -> Document:
    text, assumed = read_text(path)
    tree, mistakes = _Tree(), list[MistakeError]()
    try:
        for first, *rest in statements(text):
            try:
                tree.add(first, rest)
            except MistakeError as mistake:
                mistakes.append(mistake)
    except MistakeError as mistake:
        mistakes.append(mistake)
    # A broken statement may have swallowed a definition, so names are checked only if there is none.
    mistakes = mistakes or list(tree.undefined())
    if mistakes or not tree.top:
        raise InputError(
            Problem(str(path), own.message, own.line) for own in mistakes or [_one_top(None)]
        )
    top, used = tree.top.text, tree.under(tree.top.text)
    events = [
        # The origin is data, not a message: `origin_text` translates it.
        {"id": name, "origin": f"{path.name}, line {tree.lines[name]}", **keys}
        for name, keys in tree.events.items()
        if name in used
    ]
    data = {
        "format": 1,
        "method": "exact",
        "mission_time": f"{MISSION_HOURS} h",
        "study": {"title": top},
        "bowties": [{"id": top, "events": events}],
    }

    def line_of(at: tuple[str | int, ...]) -> int | None:
        position = at[3] if len(at) > 3 else None
        return tree.lines[events[position]["id"]] if isinstance(position, int) else None

    return Document(data, line_of, account=_account(tree, used, assumed))


def _account(tree: _Tree, used: set[str], assumed: list[str]) -> ImportAccount:
    account = ImportAccount(assumed=assumed)
    if any("law" in tree.events[name] for name in used):
        account.assumed.append(
            t(
                "each `lambda` is per hour and the mission time is {hours:,.0f} h, "
                "as the format gives neither",
                hours=MISSION_HOURS,
            )
        )
    if tree.passed_over:
        account.unused.append(t("`dorm`, which acts only under a spare gate"))
    if others := [name for name in tree.events if name not in used]:
        account.unused.append(t("what is not under the top event: {names}", names=join(others)))
    return account
