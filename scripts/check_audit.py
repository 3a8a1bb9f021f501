"""Try the audit on made-up companies with planted dependences and decoys.

    python scripts/check_audit.py                         20 sites of 100 scenarios
    python scripts/check_audit.py --sentences rows.json   rows that someone else wrote

The rows are a list of {"cause", "barriers", "dependent"}. It ends with status 1 if under 95 % of the
dependences are found, or over 2 % of the decoys are taken.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import kb

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.companies import taken, write_company
from support.sentences import judged_rows


def generated(seed: int, sites: int) -> list[tuple[str, bool, bool]]:
    with tempfile.TemporaryDirectory() as folder:
        truth = write_company(Path(folder, "company"), seed, sites, 100)
        with kb.Fleet(Path(folder, "fleet.lbug")) as fleet:
            found = set(taken(fleet.audit(Path(folder, "company")), truth))
    return [(" ".join(own), own.is_planted, own in found) for own in truth]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--sites", type=int, default=20)
    parser.add_argument("--sentences", type=Path)
    given = parser.parse_args()
    rows = judged_rows(given.sentences) if given.sentences else generated(given.seed, given.sites)
    for text, is_planted, is_found in rows:
        if is_planted != is_found:
            print("missed:" if is_planted else "taken: ", text)
    planted, decoys = ([found for _, own, found in rows if own is side] for side in (True, False))
    print(
        f"{sum(planted)} of {len(planted)} dependences found; {sum(decoys)} of {len(decoys)} decoys taken"
    )
    return sum(planted) < 0.95 * len(planted) or sum(decoys) > 0.02 * len(decoys)


if __name__ == "__main__":
    sys.exit(main())
