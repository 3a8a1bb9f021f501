"""bowtie-kb: a knowledge base of major-accident bow-ties for a fleet of industrial sites.

The public API is what `kb`, `kb.schema` and `kb.plugin` export. Other modules are internal.
"""

from .api.fleet import Fleet
from .api.studies import assess, estimate, evaluate, questions, read, write
from .extension.conformance import check_method
from .schema import Study, StudyResult
from .text.errors import InputError, KbError, PluginError, Problem, StoreError
from .text.languages import speaking

__all__ = [
    "Fleet",
    "InputError",
    "KbError",
    "PluginError",
    "Problem",
    "StoreError",
    "Study",
    "StudyResult",
    "assess",
    "check_method",
    "estimate",
    "evaluate",
    "questions",
    "read",
    "speaking",
    "write",
]
