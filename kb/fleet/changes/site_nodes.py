"""Keeping a site's findings and summed figures in step with its studies."""

from collections.abc import Collection, Iterable

from ...engine.evaluation.site_checks import SiteShare, check_site
from ...engine.model.site import SiteOutcome
from ...extension.registry import registry
from ...schema import Cell, Ref
from ...schema.graph import labels
from ...store.base import Graph, Transaction
from ...store.mapping.graph_to_study import EQUIPMENT, StoredStudies, fetch
from ...store.mapping.keys import ids_of
from ...store.mapping.results_to_graph import site_findings_graph
from ...text.languages import ENGLISH, speaking
from ..stored.domino_links import stored_dominoes
from .prepared_study import Evaluated
from .site_figures import Summary, site_graph, split_by_study


def renew_sites(
    transaction: Transaction, sites: Collection[str], fresh: Collection[Evaluated]
) -> Graph:
    """Remove the sites' own nodes, and give their new ones. `fresh` results replace stored ones."""
    graph = site_nodes(transaction, sites, fresh)
    drop_site_nodes(transaction, sites)
    return graph


def site_conditions() -> dict[str, str]:
    """For each label, what picks the nodes `n` that belong to the sites `$keys` and to no study."""
    ours = "n.site IN $keys AND n.key IS NOT NULL"
    return {"Finding": f"{ours} AND n.study_key IS NULL"} | dict.fromkeys(labels("site"), ours)


def drop_site_nodes(transaction: Transaction, sites: Collection[str]) -> None:
    for label, where in site_conditions().items():
        transaction.delete(f"MATCH (n:{label}) WHERE {where}", keys=sorted(sites))


def site_nodes(
    transaction: Transaction, sites: Collection[str], fresh: Collection[Evaluated]
) -> Graph:
    shares: dict[str, list[SiteShare]] = {site: [] for site in sites}
    summaries: dict[str, dict[str, Summary]] = {site: {} for site in sites}
    for evaluated in fresh:
        shares[evaluated.site].append(evaluated.share)
        summaries[evaluated.site][evaluated.share.study] = evaluated.summary
    left_out = {evaluated.key for evaluated in fresh}
    cypher = "MATCH (s:Study) WHERE s.site IN $keys RETURN s.study_key AS key"
    stored = [row["key"] for row in transaction.query(cypher, keys=sorted(sites))]
    others = [key for key in stored if key and key not in left_out]
    for site, share in _stored_shares(transaction, others):
        shares[site].append(share)
    _add_stored_summaries(transaction, others, summaries)

    graph = Graph()
    for site, studies in shares.items():
        graph.extend(site_graph(site, summaries[site].items()))
        with speaking(ENGLISH):
            findings = check_site(registry(), site, studies) if studies else ()
        if findings:
            known = {Ref("Event", o.event, o.bowtie, o.study) for s in studies for o in s.outcomes}
            known |= {
                Ref(type(i).__name__, i.id, None, s.study) for s in studies for i in s.equipment
            }
            graph.extend(site_findings_graph(site, findings, known))
    return graph


def _stored_shares(transaction: Transaction, keys: list[str]) -> Iterable[tuple[str, SiteShare]]:
    if not keys:
        return
    outcomes: dict[str, list[SiteOutcome]] = {key: [] for key in keys}
    for row in transaction.query(
        "MATCH (n:Result) WHERE n.study_key IN $keys AND n.cell IS NOT NULL "
        "RETURN n.study_key AS key, n.study AS study, n.bowtie AS bowtie, n.event AS event, "
        "n.cell AS cell, n.verdict AS verdict, n.rank AS rank, n.stays_in_e AS stays_in_e",
        keys=keys,
    ):
        cell = Cell(row["cell"], row["verdict"], row["rank"])
        place = row["study"], row["bowtie"], row["event"]
        outcomes[row["key"]].append(SiteOutcome(*place, cell, row["stays_in_e"]))
    stored = StoredStudies(fetch(transaction, keys, EQUIPMENT))
    follows: dict[str, set[str]] = {}
    for domino in stored_dominoes(transaction):
        if domino.outcome.site == domino.bowtie[0]:
            follows.setdefault(domino.study_key, set()).add(domino.outcome.study)
    for key, heading in stored.headings.items():
        own = stored.equipment(key), outcomes[key], heading.get("site_name")
        is_new, modes = bool(heading.get("site_new")), stored.common_modes(key)
        earlier = frozenset(follows.get(key, ()))
        yield heading["site"], SiteShare(heading["id"], *own, is_new, modes, earlier)


def _add_stored_summaries(
    transaction: Transaction, keys: list[str], summaries: dict[str, dict[str, Summary]]
) -> None:
    kept = {tuple(ids_of(key)) for key in keys}
    for label in labels("site") if kept else ():
        sites = sorted({site for site, _ in kept})
        for row in transaction.nodes(
            f"MATCH (n:{label}) WHERE {site_conditions()[label]}", keys=sites
        ):
            for study, slot, own in split_by_study(label, row, row["site"]):
                if (row["site"], study) in kept:
                    summaries[row["site"]].setdefault(study, {})[slot] = own
