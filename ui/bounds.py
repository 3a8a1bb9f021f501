"""How a value is shown when an unknown cause makes it only the least."""

from kb.plugin import t

from .formats import Figure, number
from .names import Row


def marked(text: str, is_least: object) -> str:
    """
    >>> marked("C", True), marked("C", False), marked("", True)
    ('≥\\xa0C', 'C', '')
    """
    return f"≥\u00a0{text}" if is_least and text else text


def figure(value: float | None, is_least: object) -> Figure:
    return Figure(t("unknown") if value is None else marked(number(value), is_least))


def class_of(row: Row) -> str:
    return row["probability_class"] or marked(row["at_least_class"] or "", True)


def frequency_of(row: Row) -> Figure:
    """That of an outcome's row, whose `unknown` tells it from a probability."""
    return figure(row["at_least"], True) if row["unknown"] else Figure(number(row["frequency"]))


def legend() -> str:
    return t(
        "≥ means at least: the outcome has an unknown cause, so it stands where its known causes "
        "put it, or worse."
    )
