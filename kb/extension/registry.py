"""The installed plugins, and what they provide by name."""

from __future__ import annotations

import functools
import importlib.metadata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import pluggy

from ..engine.credit.ratings import BarrierFamily, Situation
from ..engine.experience.pools import Estimator, Pool, Review
from ..engine.grid import Grid
from ..engine.method import Method
from ..engine.views import StudyView
from ..schema import Barrier, Finding
from ..text.errors import KbError, PluginError, blame, reason_of
from ..text.messages import english, join, t
from ..text.suggestions import nearest
from . import hooks
from .contracts.analysis import Analysis
from .contracts.loader import Loader
from .contracts.question import Question
from .settings import NAME as SETTINGS
from .settings import read_settings
from .translations import mistranslations_in, use_catalogues

if TYPE_CHECKING:
    import typer


_Thing = TypeVar("_Thing")


_UNKNOWN: dict[str, Callable[[str], str]] = {
    "analysis": lambda name: t("unknown analysis {name!r}", name=name),
    "estimator": lambda name: t("unknown estimator {name!r}", name=name),
    "grid": lambda name: t("unknown grid {name!r}", name=name),
    "method": lambda name: t("unknown method {name!r}", name=name),
    "question": lambda name: t("unknown question {name!r}", name=name),
}


def unknown(noun: str, name: str, known: Iterable[str]) -> str:
    names = sorted(known)
    cure = nearest(name, names, t("install the plugin that provides it, or pick another."))
    said = t(
        "{unknown}; {cure} Installed: {names}",
        unknown=_UNKNOWN[noun](name),
        cure=cure,
        names=join(names),
    )
    failures = [t("Also, {failure}", failure=text) for text in registry().failures.values()]
    return join((said, *failures), ". ")


def _named(noun: str, name: str, known: dict[str, _Thing]) -> _Thing:
    if name not in known:
        raise KbError(unknown(noun, name, known))
    return known[name]


class Registry:
    """A plugin that cannot be imported, or cannot list what it offers, is set aside in `failures`."""

    def __init__(self) -> None:
        self.manager = pluggy.PluginManager(hooks.PROJECT)
        self.manager.add_hookspecs(hooks)
        self._preferred = read_settings().prefer
        self._entries = list(importlib.metadata.entry_points(group=hooks.PROJECT))
        #: The version of each distribution that has a plugin.
        self.software: dict[str, str] = {}
        self.failures: dict[str, str] = {}
        #: The `locale` folders of the plugins that do not come with bowtie-kb.
        self._locales: set[Path] = set()
        metadata = functools.cache(lambda dist: dist.metadata)
        for entry in self._entries:
            with self._setting_aside(entry.name):
                locales = use_catalogues(entry.module.partition(".")[0])
                if not entry.dist or metadata(entry.dist)["Name"] != "bowtie-kb":
                    self._locales.update(locales)
                self.manager.register(entry.load(), entry.name)
                if entry.dist:
                    own = metadata(entry.dist)
                    # Not a message: it is stored with results, and compared.
                    chosen = f" ({entry.name} preferred)" * (entry.name in self._preferred)
                    self.software[own["Name"]] = (
                        self.software.get(own["Name"], own["Version"]) + chosen
                    )
        #: Why each plugin that could not be imported takes no part in an evaluation.
        self.absent = dict(self.failures)

    @contextmanager
    def _setting_aside(self, plugin: str) -> Iterator[None]:
        try:
            with blame(plugin):
                yield
        except (KbError, SystemExit) as error:
            said = reason_of(error)
            if repr(plugin) not in english(said):
                said = t("the plugin {plugin!r} failed ({reason})", plugin=plugin, reason=said)
            self.failures[plugin] = said

    def mistranslations(self) -> list[str]:
        """What is wrong in the installed plugins' catalogues, for the language of the moment."""
        return [text for folder in sorted(self._locales) for text in mistranslations_in(folder)]

    def installed(self) -> list[dict[str, Any]]:
        def hooks_of(name: str) -> list[str]:
            plugin = self.manager.get_plugin(name)
            return sorted(hook.name for hook in self.manager.get_hookcallers(plugin) or ())

        return [
            {
                "name": entry.name,
                "package": entry.dist and entry.dist.name,
                "version": entry.dist and entry.dist.version,
                "module": entry.value,
                "hooks": hooks_of(entry.name),
                "failure": self.failures.get(entry.name),
            }
            for entry in self._entries
        ]

    def _call(self, impl: pluggy.HookImpl, kind: type, **arguments: Any) -> list[Any]:
        with blame(impl.plugin_name):
            given: list[Any] = list(
                impl.function(*(arguments[name] for name in impl.argnames)) or ()
            )  # type: ignore[call-overload]
            if wrong := [thing for thing in given if not isinstance(thing, kind)]:
                raise TypeError(
                    t(
                        "it gave a {given} for a {wanted}",
                        given=type(wrong[0]).__name__,
                        wanted=kind.__name__,
                    )
                )
        return given

    def _claims(
        self, hook: str, kind: type, keys: Callable[[Any], Iterable[Any]], vital: bool = False
    ) -> dict[Any, Any]:
        """Where a `vital` hook fails, going on without it could show a risk too low."""
        for name in self._preferred if vital else ():
            if not self.manager.has_plugin(name):
                reason = self.failures.get(name, t("it is not installed"))
                raise PluginError(
                    t(
                        "the settings prefer the plugin {name!r}, but {reason}; mend either",
                        name=name,
                        reason=reason,
                    )
                )
        claims: dict[Any, dict[str, Any]] = {}
        for impl in getattr(self.manager.hook, hook).get_hookimpls():
            with (blame if vital else self._setting_aside)(impl.plugin_name):
                for key, thing in [
                    (key, own) for own in self._call(impl, kind) for key in keys(own)
                ]:
                    claims.setdefault(key, {})[impl.plugin_name] = thing
        claimed = {}
        for key, rivals in claims.items():
            winner, *others = [name for name in self._preferred if name in rivals][:1] or rivals
            if others:
                raise PluginError(
                    t(
                        "the plugins {first!r} and {second!r} both claim {key!r} in {hook}; "
                        'uninstall one, or write prefer = ["NAME"] in {file}',
                        first=winner,
                        second=others[0],
                        key=key,
                        hook=hook,
                        file=SETTINGS,
                    )
                )
            claimed[key] = rivals[winner]
        return claimed

    @functools.cached_property
    def methods(self) -> dict[str, Method]:
        return self._claims("methods", Method, lambda method: [method.name])

    @functools.cached_property
    def grids(self) -> dict[str, Grid]:
        return self._claims("grids", Grid, lambda grid: [grid.name])

    @functools.cached_property
    def estimators(self) -> dict[str, Estimator]:
        return self._claims("estimators", Estimator, lambda estimator: [estimator.name])

    @functools.cached_property
    def questions(self) -> dict[str, Question]:
        return self._claims("questions", Question, lambda question: [question.name])

    @functools.cached_property
    def loaders(self) -> dict[str, Loader]:
        """By file ending."""
        return self._claims("loaders", Loader, lambda loader: loader.endings)

    @functools.cached_property
    def families(self) -> dict[tuple[str, str], BarrierFamily]:
        """By barrier kind and `bis` setting."""

        def keys(family: BarrierFamily) -> list[tuple[str, str]]:
            return [(kind, bis) for kind in family.kinds for bis in family.bis]

        return self._claims("barrier_families", BarrierFamily, keys, vital=True)

    @functools.cached_property
    def analyses(self) -> dict[str, Analysis]:
        return self._claims("analyses", Analysis, lambda analysis: [analysis.name])

    def analysis(self, name: str) -> Analysis:
        return _named("analysis", name, self.analyses)

    def method(self, name: str) -> Method:
        return _named("method", name, self.methods)

    def grid(self, name: str) -> Grid:
        return _named("grid", name, self.grids)

    def estimator(self, name: str) -> Estimator:
        return _named("estimator", name, self.estimators)

    def question(self, name: str) -> Question:
        return _named("question", name, self.questions)

    def rate(self, barrier: Barrier, study: StudyView, situation: Situation) -> object:
        return self.manager.hook.rate_barrier(barrier=barrier, study=study, situation=situation)

    def review(self, pool: Pool) -> Review:
        found: Review | None = self.manager.hook.review_pool(pool=pool)
        return found or Review()

    def add_commands(self, app: typer.Typer) -> None:
        for impl in self.manager.hook.commands.get_hookimpls():
            with self._setting_aside(impl.plugin_name):
                self._call(impl, object, app=app)

    def findings(self, hook: str, **arguments: Any) -> list[Finding]:
        impls = getattr(self.manager.hook, hook).get_hookimpls()
        return [finding for impl in impls for finding in self._call(impl, Finding, **arguments)]


@functools.cache
def registry() -> Registry:
    return Registry()


class Catalogue(NamedTuple):
    """What the installed plugins offer, by name; the loaders by ending."""

    methods: Mapping[str, Method]
    grids: Mapping[str, Grid]
    questions: Mapping[str, Question]
    loaders: Mapping[str, Loader]
    analyses: Mapping[str, Analysis]


def catalogue() -> Catalogue:
    own = registry()
    return Catalogue(own.methods, own.grids, own.questions, own.loaders, own.analyses)
