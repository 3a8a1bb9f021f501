"""The parameters of a question or an analysis."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ...text.errors import KbError
from ...text.messages import join, t
from ...text.suggestions import nearest

MAX_ROWS = 10**6


@dataclass(frozen=True)
class Parameter:
    """A text, or a whole number if its default is one. The default "" means any."""

    name: str
    help: str
    default: str | int | None = ""
    choices: tuple[str, ...] = ()
    #: Applied to a text before it reaches the query.
    prepare: Callable[[str], str] = str
    #: For an analysis: the user names a file, and the value is its text.
    from_file: bool = False

    def value(self, given: str | int | None) -> str | int:
        given = self.default if given in (None, "") else given
        if given is None:
            raise KbError(t("this needs {name}: {help}", name=self.name, help=self.help))
        if isinstance(self.default, int):
            if not (str(given).isdecimal() and 1 <= int(given) <= MAX_ROWS):
                raise KbError(
                    t(
                        "{name} must be a whole number from 1 to {most:,}",
                        name=self.name,
                        most=MAX_ROWS,
                    )
                )
            return int(given)
        by_case = {choice.lower(): choice for choice in self.choices}
        if given and self.choices and str(given).lower() not in by_case:
            raise KbError(
                t(
                    "{name} cannot be {given!r}; write one of {choices}",
                    name=self.name,
                    given=given,
                    choices=join(self.choices),
                )
            )
        return self.prepare(by_case.get(str(given).lower(), str(given)))


def arguments_of(
    owner: str, parameters: tuple[Parameter, ...], given: Mapping[str, str | int | None]
) -> dict[str, str | int]:
    names = [parameter.name for parameter in parameters]
    for name in given.keys() - set(names):
        takes = t("it takes {names}", names=join(names)) if names else t("it takes none")
        cure = nearest(name, names, takes)
        raise KbError(
            t("{owner} has no parameter {name!r}; {cure}", owner=owner, name=name, cure=cure)
        )
    return {own.name: own.value(given.get(own.name)) for own in parameters}
