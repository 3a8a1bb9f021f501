"""The answers and the matrices that stored studies were read with, which serve the next sheet."""

from ...extension.contracts.loader import Remembered
from ...schema import Matrix
from ...store.base import EmptyStoreError, Store, Transaction
from ...store.mapping.graph_to_study import MATRIX_LABELS, StoredStudies, fetch


def remembered(store: Store) -> Remembered:
    """Where studies differ, the one that was loaded last stands."""
    try:
        return store.read(_read)
    except EmptyStoreError:
        return Remembered({}, ())


def _read(transaction: Transaction) -> Remembered:
    rows = transaction.query(
        "MATCH (s:Study) WHERE s.answer_keys IS NOT NULL OR s.matrix IS NOT NULL RETURN s.key AS key, "
        "s.loaded_at AS loaded, s.answer_keys AS asked, s.answer_choices AS chosen, s.matrix AS matrix"
    )
    answers, latest = dict[str, str](), dict[str, str]()
    for row in sorted(rows, key=lambda own: (own["loaded"] or "", own["key"])):
        answers |= zip(row["asked"] or (), row["chosen"] or (), strict=False)
        latest |= {row["matrix"]: row["key"]} if row["matrix"] else {}
    stored = StoredStudies(fetch(transaction, list(latest.values()), ("Study", *MATRIX_LABELS)))
    matrices: list[Matrix] = [own for key in latest.values() if (own := stored.matrix(key))]
    return Remembered(answers, tuple(sorted(matrices, key=lambda own: own.id)))
