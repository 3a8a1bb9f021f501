"""What a plugin may import, besides `kb` and `kb.schema`. docs/plugins.md is its guide."""

from .api.studies import view_of
from .assessment.assessed_study import Assessment, LinkAccount
from .engine import scales
from .engine.boolean.builder import build_logic
from .engine.boolean.formula import Logic, Variable
from .engine.credit.ratings import (
    BarrierFamily,
    Credit,
    Dependency,
    Member,
    Protection,
    Rating,
    Situation,
)
from .engine.experience.pools import Estimate, Estimator, Pool, Review, SiteRecord, Tally, Update
from .engine.findings import FindingType
from .engine.grid import CLASSES, SEVERITIES, Grid, severity_of_exposure
from .engine.method import Method, Options
from .engine.model.failure_laws import unavailability
from .engine.model.site import SiteOutcome, SiteView
from .engine.model.starting_values import Input
from .engine.names import called
from .engine.probability import architecture_pfd
from .engine.propagation.arithmetic import Worked, barrier_probability
from .engine.propagation.gate_by_gate import Propagation
from .engine.views import BowtieView, StudyView
from .extension.contracts.analysis import EVENT, Analysis, Answer, Case, Plot, Table
from .extension.contracts.loader import (
    MAPPING_ENDING,
    MATRIX_ENDING,
    Document,
    ImportAccount,
    Loader,
    OpenQuestion,
    ReadOptions,
    Remembered,
    SheetColumns,
    only_study,
)
from .extension.contracts.log import Log, LogOptions, LogRow
from .extension.contracts.parameter import Parameter
from .extension.contracts.question import Question
from .extension.contracts.register import RegisterFile
from .extension.hooks import hookimpl
from .extension.registry import catalogue
from .files.study_files import validated, with_settings
from .fleet.stored.authors import acting_as
from .hardware.entries import Entry as RegisterEntry
from .hardware.entries import Register
from .hardware.tags import equipment_in
from .schema.mistakes import mistake as mistake_in
from .store.mapping.plain_graph import Node, Relationship, from_graph, to_graph
from .text.errors import UnrelatedFileError, reason_of
from .text.files import csv_text, read_bytes, read_text, write_whole
from .text.folding import folded
from .text.languages import LANGUAGES, language
from .text.lists import in_words
from .text.messages import english, join, t, term, terms, tn
from .text.origins import origin_text

__all__ = [
    "CLASSES",
    "EVENT",
    "LANGUAGES",
    "MAPPING_ENDING",
    "MATRIX_ENDING",
    "SEVERITIES",
    "Analysis",
    "Answer",
    "Assessment",
    "BarrierFamily",
    "BowtieView",
    "Case",
    "Credit",
    "Dependency",
    "Document",
    "Estimate",
    "Estimator",
    "FindingType",
    "Grid",
    "ImportAccount",
    "Input",
    "LinkAccount",
    "Loader",
    "Log",
    "LogOptions",
    "LogRow",
    "Logic",
    "Member",
    "Method",
    "Node",
    "OpenQuestion",
    "Options",
    "Parameter",
    "Plot",
    "Pool",
    "Propagation",
    "Protection",
    "Question",
    "Rating",
    "ReadOptions",
    "Register",
    "RegisterEntry",
    "RegisterFile",
    "Relationship",
    "Remembered",
    "Review",
    "SheetColumns",
    "SiteOutcome",
    "SiteRecord",
    "SiteView",
    "Situation",
    "StudyView",
    "Table",
    "Tally",
    "UnrelatedFileError",
    "Update",
    "Variable",
    "Worked",
    "acting_as",
    "architecture_pfd",
    "barrier_probability",
    "build_logic",
    "called",
    "catalogue",
    "csv_text",
    "english",
    "equipment_in",
    "folded",
    "from_graph",
    "hookimpl",
    "in_words",
    "join",
    "language",
    "mistake_in",
    "only_study",
    "origin_text",
    "read_bytes",
    "read_text",
    "reason_of",
    "scales",
    "severity_of_exposure",
    "t",
    "term",
    "terms",
    "tn",
    "to_graph",
    "unavailability",
    "validated",
    "view_of",
    "with_settings",
    "write_whole",
]
