"""New results for those of some studies that can be evaluated. Nothing is written here."""

import contextlib
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from ....engine.evaluation.dominoes import loop_message, loops_in
from ....extension.registry import registry
from ....schema import Study
from ....store.base import Graph, Transaction
from ....store.mapping.graph_to_study import StoredStudies, fetch
from ....store.mapping.keys import key_of
from ....text.errors import KbError, StoreError, reason_of
from ....text.lists import in_words
from ....text.messages import t
from ...stored.domino_links import stored_dominoes
from ...stored.studies import by_key
from ...stored.surroundings import facts_for
from ..prepared_study import Evaluated
from ..site_nodes import site_nodes

#: What reading a node can raise once an edit has removed a property, or given it another type.
_SPOILT = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


@dataclass
class NewResults:
    #: Why each of the other studies cannot be evaluated, by its key.
    failures: dict[str, str] = field(default_factory=dict)
    keys: list[str] = field(default_factory=list)
    sites: list[str] = field(default_factory=list)
    #: The nodes of those studies' results, and those of their sites.
    graph: Graph = field(default_factory=Graph)


@contextlib.contextmanager
def _failing(keys: Collection[str], failures: dict[str, str]) -> Iterator[None]:
    """A failure inside is put down to these studies, unless it is the store's."""
    try:
        yield
    except StoreError:
        raise
    except KbError as error:
        failures |= dict.fromkeys(keys, reason_of(error))
    except _SPOILT as error:
        reason = t(
            "an edit has spoilt a node that it needs ({kind}: {reason})",
            kind=type(error).__name__,
            reason=reason_of(error),
        )
        failures |= dict.fromkeys(keys, reason)


def new_results(transaction: Transaction, keys: list[str]) -> NewResults:
    new = NewResults()
    with _failing(keys, new.failures):
        obstacles = _lacking_plugins(transaction, keys) | _in_loops(transaction)
        new.failures |= {key: obstacles[key] for key in keys if key in obstacles}
    if not (keys := [key for key in keys if key not in new.failures]):
        return new
    inputs = fetch(transaction, keys)
    inputs.nodes["Study"] = [row for row in inputs.nodes["Study"] if "key" in row]
    stored = StoredStudies(inputs)
    present = {(label, row.get("key")) for label, rows in inputs.nodes.items() for row in rows}
    by_site: dict[str, list[Evaluated]] = {}
    studies = {}
    for key in keys:
        with _failing([key], new.failures):
            studies[key] = stored.study(key)
    for key, evaluated in _evaluated(transaction, studies, new.failures).items():
        with _failing([key], new.failures):
            if evaluated.key != key or _outer_ends(evaluated.graph) - present:
                raise KbError(t("an edit has changed an id but not its key; load the study again"))
            by_site.setdefault(evaluated.site, []).append(evaluated)
    together: dict[str, str] = {}
    with _failing(keys, together):
        _add_sites(transaction, by_site, new)
    for site, own in by_site.items() if together else ():  # It is the fault of one site, or a few.
        with _failing([evaluated.key for evaluated in own], new.failures):
            _add_sites(transaction, {site: own}, new)
    return new


def _evaluated(
    transaction: Transaction, studies: dict[str, Study], failures: dict[str, str]
) -> dict[str, Evaluated]:
    """All together or, if that fails, each alone: a failure then stops only what draws on it."""
    with _failing(studies, failures if len(studies) == 1 else {}):
        own = list(studies.values())
        return dict(zip(studies, Evaluated.each(own, facts_for(transaction, own)), strict=True))
    found: dict[str, Evaluated] = {}
    for key, study in studies.items() if len(studies) > 1 else ():
        found |= _evaluated(transaction, {key: study}, failures)
    return found


def _lacking_plugins(transaction: Transaction, keys: list[str]) -> dict[str, str]:
    """Without a company's own rules a risk could come out lower, so its results are left alone."""
    cypher = "MATCH (n:Evaluation) WHERE n.key IN $keys RETURN n.key AS key, n.software AS value"
    found = {}
    for key, software in by_key(transaction, cypher, keys).items():
        names = [own.partition(" ")[0] for own in software or ()]
        if lacking := [name for name in names if name not in registry().software]:
            found[key] = t(
                "it was evaluated with plugins that are not installed here: {names}",
                names=in_words(lacking),
            )
    return found


def _in_loops(transaction: Transaction) -> dict[str, str]:
    dominoes, found = stored_dominoes(transaction), dict[str, str]()
    while loops := loops_in((d.outcome, d.bowtie) for d in dominoes if d.study_key not in found):
        found |= {key_of(*bowtie[:2]): loop_message(loop) for loop in loops for bowtie in loop}
    return found


def _outer_ends(graph: Graph) -> set[tuple[str, str]]:
    """The label and key of each node that a graph is tied to and does not hold."""
    ends = {
        node
        for (_, start, end), rows in graph.edges.items()
        for row in rows
        for node in ((start, row["start"]), (end, row["end"]))
    }
    return ends - {(label, row["key"]) for label, rows in graph.nodes.items() for row in rows}


def _add_sites(
    transaction: Transaction, by_site: dict[str, list[Evaluated]], new: NewResults
) -> None:
    if not (fresh := [evaluated for own in by_site.values() for evaluated in own]):
        return
    graph = site_nodes(transaction, by_site, fresh)
    # A site's finding may concern an item of a spoilt study, whose key is not what its id says.
    lost = _outer_ends(graph)
    for label in {label for label, _ in lost}:
        cypher = f"MATCH (n:{label}) WHERE n.key IN $keys RETURN n.key AS key"
        rows = transaction.query(cypher, keys=sorted(key for own, key in lost if own == label))
        lost -= {(label, row["key"]) for row in rows}
    for (_, start, end), rows in graph.edges.items():
        rows[:] = [row for row in rows if not {(start, row["start"]), (end, row["end"])} & lost]
    for evaluated in fresh:
        new.keys.append(evaluated.key)
        new.graph.extend(evaluated.graph)
    new.sites += by_site
    new.graph.extend(graph)
