"""One module for each command, or group of commands. Plugins add the others."""

from . import (
    analyse,
    ask,
    backup,
    compare,
    demo,
    evaluate,
    explain,
    export,
    history,
    impact,
    improve,
    load,
    migration,
    paths,
    plugins,
    remove,
    rex,
    schema,
)

#: In the order of `--help`.
MODULES = (
    demo,
    load,
    paths,
    export,
    schema,
    evaluate,
    compare,
    explain,
    analyse,
    ask,
    impact,
    improve,
    rex,
    history,
    remove,
    backup,
    migration,
    plugins,
)
