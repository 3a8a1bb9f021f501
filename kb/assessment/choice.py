"""The one bow-tie that a user means, among those of some files or of a store."""

from collections.abc import Sequence

from ..engine.model.fleet_facts import BowtieId
from ..text.errors import KbError
from ..text.lists import in_words
from ..text.messages import t
from ..text.suggestions import nearest


def _listed(bowties: Sequence[BowtieId]) -> str:
    return in_words(["/".join(own) for own in bowties])


def the_bowtie(
    known: Sequence[BowtieId], site: str | None, study: str | None, bowtie: str | None
) -> BowtieId:
    """The only one that matches."""
    matching = matching_bowties(known, site, study, bowtie)
    if len(matching) == 1:
        return matching[0]
    names = _listed(matching)
    if bowtie is None:
        raise KbError(
            t(
                "pick one bow-tie with --bowtie, and --site or --study if need be: {names}",
                names=names,
            )
        )
    raise KbError(
        t(
            "several bow-ties are called {id!r}; add --site and --study: {names}",
            id=bowtie,
            names=names,
        )
    )


def matching_bowties(
    known: Sequence[BowtieId], site: str | None, study: str | None, bowtie: str | None
) -> list[BowtieId]:
    """At least one. Whatever is left out matches any."""
    there = [own for own in known if site in (None, own[0]) and study in (None, own[1])]
    if matching := [own for own in there if bowtie in (None, own[2])]:
        return matching
    cure = (
        t("pick one of {names}", names=_listed(there or known))
        if known
        else t("load a study that has one")
    )
    if bowtie is None:
        raise KbError(t("there is no bow-tie there; {cure}", cure=cure))
    cure = nearest(bowtie, {own[2] for own in there}, cure)
    raise KbError(t("there is no bow-tie {id!r} there; {cure}", id=bowtie, cure=cure))
