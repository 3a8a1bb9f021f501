"""The grid of the circular of 10 May 2010, read from its data file."""

from pathlib import Path

import yaml

from kb.plugin import Grid, english, hookimpl, t

#: The data file's texts, as messages. One that is reworded there is shown as it is written.
_TEXTS = (
    t("circular of 10 May 2010"),
    t(
        "The grid's cells were not checked against the circular of 10 May 2010: confirm them "
        "before a filing."
    ),
)


@hookimpl
def grids() -> list[Grid]:
    text = Path(__file__).with_name("circular-2010.yaml").read_text(encoding="utf-8")
    data, messages = yaml.load(text, yaml.CSafeLoader), {english(own): own for own in _TEXTS}
    for key in data.keys() & {"source", "caution"}:
        data[key] = messages.get(data[key], data[key])
    return [Grid.from_data(data)]
