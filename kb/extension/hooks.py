"""The hooks that a plugin may implement. docs/plugins.md describes each with an example."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pluggy

if TYPE_CHECKING:
    import typer

    from ..engine.credit.ratings import BarrierFamily, Rating, Situation
    from ..engine.experience.pools import Estimator, Pool, Review
    from ..engine.grid import Grid
    from ..engine.method import Method
    from ..engine.model.site import SiteView
    from ..engine.views import StudyView
    from ..hardware.entries import Entry
    from ..schema import Barrier, Finding, StudyResult
    from .contracts.analysis import Analysis
    from .contracts.loader import Loader
    from .contracts.log import Log, LogOptions
    from .contracts.question import Question
    from .contracts.register import RegisterFile

PROJECT = "bowtie_kb"
hookspec = pluggy.HookspecMarker(PROJECT)
hookimpl = pluggy.HookimplMarker(PROJECT)


@hookspec
def methods() -> Iterable[Method]:
    """Methods that work out the events of a bow-tie."""
    raise NotImplementedError


@hookspec(firstresult=True)
def rate_barrier(barrier: Barrier, study: StudyView, situation: Situation) -> Rating | None:
    """One barrier's own NC, or None to leave it to the built-in rules."""


@hookspec
def barrier_families() -> Iterable[BarrierFamily]:
    """Rules that turn the barriers of one kind on a link into credits."""
    raise NotImplementedError


@hookspec
def grids() -> Iterable[Grid]:
    """Acceptability grids, which a study picks with its `grid` key."""
    raise NotImplementedError


@hookspec
def estimators() -> Iterable[Estimator]:
    """Ways to turn operating experience into a number, which a study picks with `estimator`."""
    raise NotImplementedError


@hookspec(firstresult=True)
def review_pool(pool: Pool) -> Review | None:
    """A pool's outlier sites and its trend, or None to leave it to the built-in review."""


@hookspec(firstresult=True)
def read_log(path: Path, options: LogOptions) -> Log | None:
    """The rows of a log of failures, or None if the file is not of this plugin's kind."""


@hookspec(firstresult=True)
def read_register(path: Path) -> RegisterFile | None:
    """What a list of equipment says of each tag, or None if the file is not of this plugin's kind."""


@hookspec(firstresult=True)
def write_register(entries: Sequence[Entry], path: Path) -> bytes | None:
    """A site's register as a file, or None if this plugin does not write that ending."""


@hookspec
def audit_reports() -> Mapping[str, Callable[[Mapping[str, Any]], bytes]]:
    """By file ending: what writes a report from the JSON of an audit."""
    raise NotImplementedError


@hookspec
def check_study(study: StudyView, result: StudyResult) -> Iterable[Finding]:
    """Findings on one evaluated study."""
    raise NotImplementedError


@hookspec
def check_site(site: SiteView) -> Iterable[Finding]:
    """Findings on the studies of one site taken together."""
    raise NotImplementedError


@hookspec
def questions() -> Iterable[Question]:
    """Named questions to the fleet."""
    raise NotImplementedError


@hookspec
def analyses() -> Iterable[Analysis]:
    """Second opinions on one bow-tie, as tables and plots."""
    raise NotImplementedError


@hookspec
def loaders() -> Iterable[Loader]:
    """File formats."""
    raise NotImplementedError


@hookspec
def commands(app: typer.Typer) -> None:
    """Add commands to `bowtie-kb`."""
