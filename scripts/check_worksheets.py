"""Try the worksheet reader on one made-up study, written in many ways.

    python scripts/check_worksheets.py                   2,000 worksheets
    python scripts/check_worksheets.py 50 --keep sheets  and keep their files
    python scripts/check_worksheets.py --show 17         its rows, its truth and what was read

It ends with status 1 if a result is too low with no question, the reader crashes, or fewer than
nine in ten are right.
"""

import argparse
import functools
import math
import os
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.worksheets import DIMENSIONS, FAILURES, Verdict, described, generated, judged, mix_of

_LEAST_RIGHT = 0.9


def run(folder: Path, seed: int) -> Verdict:
    sheet = generated(seed)
    return judged(sheet.save(folder), sheet.truth).verdict


def show(folder: Path, seed: int) -> bool:
    sheet = generated(seed)
    judgement = judged(sheet.save(folder), sheet.truth)
    print(f"# seed {seed}: {described(sheet.mix)}", *sheet.lines(), sep="\n")
    print(f"\n{'truth':>10} {'read':>10}")
    for name in sheet.truth | judgement.found:
        print(
            f"{_figure(sheet.truth.get(name)):>10} {_figure(judgement.found.get(name)):>10}  {name}"
        )
    for question in judgement.questions:
        print(f"question: {question}")
    print(f"{judgement.error}\n# {judgement.verdict}")
    return judgement.verdict in FAILURES


def _figure(frequency: float | None) -> str:
    if frequency is None:
        return "-"
    return "unknown" if math.isinf(frequency) else f"{frequency:.3g}"


def report(verdicts: dict[int, Verdict]) -> None:
    mixes = {seed: mix_of(seed) for seed in verdicts}
    for verdict in list(Verdict)[1:]:
        for seed in (seed for seed, own in verdicts.items() if own is verdict):
            print(f"seed {seed}, {verdict}: {described(mixes[seed])}")
    print()
    for name, values in DIMENSIONS.items():
        for value in filter(None, values):
            own = [verdicts[seed] for seed, mix in mixes.items() if mix[name] == value]
            if own:
                label = name if value is True else f"{name}: {value}"
                print(
                    f"{label:32} {own.count(Verdict.RIGHT) / len(own):4.0%} right of {len(own):,}"
                )
    print()
    counts = Counter(verdicts.values())
    for verdict in Verdict:
        print(f"{verdict:20} {counts[verdict]:6,} {counts[verdict] / len(verdicts):7.1%}")


def check(folder: Path, seeds: range, processes: int) -> bool:
    start = time.monotonic()
    with ProcessPoolExecutor(processes) as pool:
        verdicts = list(pool.map(functools.partial(run, folder), seeds, chunksize=10))
    report(dict(zip(seeds, verdicts, strict=True)))
    print(f"{len(seeds):,} worksheets from seed {seeds[0]}, in {time.monotonic() - start:.0f} s")
    too_few = verdicts.count(Verdict.RIGHT) < _LEAST_RIGHT * len(seeds)
    return too_few or any(own in FAILURES for own in verdicts)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("count", nargs="?", type=int, default=2_000, help="how many worksheets")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="write the files here")
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    parser.add_argument("--show", type=int, metavar="SEED", help="print one worksheet's case")
    given = parser.parse_args()
    if given.count < 1:
        parser.error("the count must be at least 1")
    with tempfile.TemporaryDirectory() as scratch:
        folder = given.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        if given.show is not None:
            return show(folder, given.show)
        return check(folder, range(given.first, given.first + given.count), given.processes)


if __name__ == "__main__":
    sys.exit(main())
