"""The note on each heading of our workbook."""

from kb.plugin import english, join, t

from .layout import Field


def help_of(field: Field) -> str:
    if field.shape == "tree":
        if "attributes" in field.name:
            return t("As in YAML, such as {{area: north}}")
        return t("As in YAML, such as {example}", example="[LSH, {any: [XV-1, XV-2]}]")
    text = next((own for own in _descriptions() if english(own) == field.help), field.help)
    if field.shape == "list":
        return join(filter(None, (text, t("One on each line."))), " ")
    return text


def _descriptions() -> tuple[str, ...]:
    """Those of the JSON Schema, which is in English for every reader. A test holds them in step."""
    return (
        t("The file, sheet and row that it came from."),
        t("What was added to it as written. Each load works that out again."),
        t("Its NC is not known, and is taken from the barriers that use it."),
        t("Average probability of failure on demand."),
        t("The REX source of its periodic tests, or several."),
        t("Its equipment model: one thing in the fleet."),
        t("1 if it fully does its job."),
        t("The safety function that it performs."),
        t("It is tested and maintained."),
        t("It was specified for safety."),
        t("The time that the hazard takes to reach the sensor."),
        t("The element that powers it, taken in series."),
        t("Why a passive barrier is NC3."),
        t("How long a passive barrier holds."),
        t("A passive barrier whose failure is excluded."),
        t("Self-diagnostics with a coverage above 60 %."),
        t("A PLC that is not a safety PLC."),
        t("Why the higher value of Omega 10 tables 6 to 9 applies."),
        t("A number a year, or a class such as F2."),
        t("A switch, whose probability is 0 or 1."),
        t("The equipment model whose failure this is."),
        t("Barriers, elements and common modes that it takes out."),
        t("For the lopa method."),
        t("A cause's rank on the study's matrix."),
        t("Its step on the study's matrix."),
        t("An ISO date, or the study's own words."),
        t("A lethal zone leaves the site."),
        t("The link passes if all of these fail."),
        t("The link passes if all of these work."),
        t("Conditions that must hold."),
        t("Conditions that must not hold."),
        t("The equipment model that it counts."),
        t("The site whose record it is."),
        t("A term such as FL, from each expert."),
        t("One for each expert."),
    )
