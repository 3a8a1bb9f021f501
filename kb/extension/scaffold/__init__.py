"""A new plugin package, from the templates beside this file."""

import keyword
import re
import sys
from pathlib import Path
from string import Template

from ...text.errors import KbError, reason_of
from ...text.files import write_whole
from ...text.messages import t
from ..registry import registry


def write_package(name: str) -> None:
    module = name.replace("-", "_")
    if not re.fullmatch(r"[a-z][a-z0-9]*([-_][a-z0-9]+)*", name) or keyword.iskeyword(module):
        raise KbError(
            t(
                "{name!r} cannot name a package; use small letters, digits and hyphens, as in acme-rules",
                name=name,
            )
        )
    if (
        Path(name).exists()
        or name in registry().methods
        or module in {*sys.stdlib_module_names, *sys.modules}
    ):
        raise KbError(
            t(
                "{name} is taken, by a folder here, a method or a module; pick another name",
                name=name,
            )
        )
    files = {"project": "pyproject.toml", "module": f"{module}.py", "test": f"test_{module}.py"}
    try:
        Path(name).mkdir()
    except OSError as error:
        raise KbError(
            t(
                "{name}: cannot be made ({reason}); work in a folder of your own",
                name=name,
                reason=reason_of(error),
            )
        ) from None
    for template, file in files.items():
        text = Template(Path(__file__).with_name(f"{template}.txt").read_text(encoding="utf-8"))
        write_whole(Path(name, file), text.substitute(name=name, module=module).encode())
