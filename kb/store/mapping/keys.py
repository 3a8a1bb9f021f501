"""Node keys: the ids that lead to a node, joined so that no two lists of ids give one key."""

from ...schema import Ref, Study


def key_of(*ids: str) -> str:
    """
    >>> key_of("a/b", "c") != key_of("a", "b/c")
    True
    """
    return "/".join([name.replace("%", "%25").replace("/", "%2F") for name in ids])


def study_key(study: Study) -> str:
    return key_of(study.site.id, study.study.id)


def ids_of(key: str) -> list[str]:
    return [part.replace("%2F", "/").replace("%25", "%") for part in key.split("/")]


class StudyKeys:
    """The label and key of each item of a study. A fleet-wide item's key is its id alone."""

    def __init__(self, study: Study) -> None:
        self.study = study_key(study)
        self._keys: dict[tuple[str, str], str] = {}
        self._labels: dict[str, str] = {}
        for label, items in (
            ("Condition", study.conditions),
            ("RexSource", study.rex_sources),
            ("Element", study.elements),
            ("Barrier", study.barriers),
            ("CommonMode", study.common_modes),
        ):
            for item in items:
                shared = label in ("RexSource", "CommonMode") and getattr(item, "scope") == "fleet"  # noqa: B009
                own = key_of(item.id)
                self._keys[label, item.id] = own if shared else f"{self.study}/{own}"
                self._labels[item.id] = label

    def item(self, label: str, name: str) -> str:
        return self._keys[label, name]

    def equipment_label(self, name: str) -> str:
        """Whether an id is that of an element, a barrier or a common mode."""
        return self._labels[name]

    def event(self, bowtie: str, name: str) -> str:
        return f"{self.study}/{key_of(bowtie, name)}"

    def ref(self, node: Ref) -> str | None:
        if node.label == "Event":
            return self.event(node.bowtie or "", node.id)
        return self._keys.get((node.label, node.id))
