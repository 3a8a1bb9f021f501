"""Try the laws that need no store on generated bow-ties.

    python scripts/check_laws.py                    20,000 bow-ties; the methods take turns
    python scripts/check_laws.py --every-method     each of them under every method
    python scripts/check_laws.py --show 17 --method exact     why that one fails, shrunk

It ends with status 1 if a law is broken, or an evaluation fails.
"""

import argparse
import functools
import os
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor

import yaml

import kb
from kb.extension.conformance.generator import generated
from kb.extension.conformance.readings import Breach, Reading, read
from kb.extension.conformance.shrinking import shrunk
from kb.extension.conformance.trials import LAWS, Trial, trials_of
from kb.extension.conformance.worlds import World
from kb.extension.registry import catalogue
from kb.process.garbage import rarely_collecting

#: A seed and a method.
Job = tuple[int, str]


def tried(world: World, method: str, trials: Sequence[Trial]) -> Iterator[list[Breach]]:
    """The breaches of each trial. An evaluation that fails is one."""
    reader = functools.partial(read, method=method)
    base: Callable[[], Reading] = functools.cache(lambda: reader(world))
    for trial in trials:
        try:
            yield trial.breaches(world, base(), reader)
        except Exception as error:
            yield [Breach(trial.law, "fails", type(error).__name__, None, str(error)[:200])]


def run(laws: Sequence[int], job: Job) -> list[tuple[int, set[str]]]:
    """For each trial: its law, and the codes of its breaches."""
    world = generated(job[0])
    trials = [own for own in trials_of(world, job[0]) if own.law in laws]
    found = zip(trials, tried(world, job[1], trials), strict=True)
    with kb.speaking("en"), rarely_collecting():
        return [(trial.law, {own.code for own in breaches}) for trial, breaches in found]


def show(seed: int, method: str, laws: Sequence[int]) -> bool:
    world = generated(seed)
    trials = [own for own in trials_of(world, seed) if own.law in laws]
    for trial, breaches in zip(trials, tried(world, method, trials), strict=True):
        if breaches:
            small = shrunk(world, functools.partial(_shows, method, trial, breaches[0]))
            print(f"# seed {seed}, {method}: {trial.change}")
            print(*(f"# {own.text(seed)}" for own in next(tried(small, method, [trial]))), sep="\n")
            documents = [{"method": method} | study for study in small.studies]
            documents += [{"log": small.log}] if small.log else []
            print(
                yaml.safe_dump_all(documents, sort_keys=False, default_flow_style=None, width=120)
            )
            return True
    print(f"# seed {seed}, {method}: the laws hold")
    return False


def _shows(method: str, trial: Trial, breach: Breach, world: World) -> bool:
    if not any(own[:3] == breach[:3] for own in next(tried(world, method, [trial]))):
        return False
    findings = read(trial.change.applied(world), method).findings
    return all(own.code != "domino-unresolved" for own in findings)


def check(jobs: list[Job], laws: Sequence[int], processes: int) -> bool:
    counts, seeds = Counter[tuple[int, str]](), dict[tuple[int, str], dict[str, list[int]]]()
    with ProcessPoolExecutor(processes) as pool:
        results = pool.map(functools.partial(run, laws), jobs, chunksize=25)
        for (seed, method), trials in zip(jobs, results, strict=True):
            for law, codes in trials:
                counts[law, method] += 1
                for code in codes:
                    seeds.setdefault((law, method), {}).setdefault(code, []).append(seed)
                    print(f"seed {seed}, {method}: law {law}, {code}", file=sys.stderr)
    for (law, method), count in sorted(counts.items()):
        broken = seeds.get((law, method), {})
        failing = {seed for own in broken.values() for seed in own}
        print(f"law {law}  {method:16} {count:7,} trials  {len(failing):5,} seeds fail")
        for code, own in sorted(broken.items()):
            print(f"    {code}:", *dict.fromkeys(own))
    return bool(seeds)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("count", nargs="?", type=int, default=20_000, help="how many bow-ties")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--method", action="append", help="only this method; may be repeated")
    parser.add_argument("--law", action="append", type=int, choices=LAWS, help="only this law")
    parser.add_argument("--every-method", action="store_true", help="all methods on every seed")
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    parser.add_argument("--show", type=int, metavar="SEED", help="print a failing case, shrunk")
    given = parser.parse_args()
    methods, laws = given.method or sorted(catalogue().methods), given.law or list(LAWS)
    if given.show is not None:
        with kb.speaking("en"):
            return any(show(given.show, method, laws) for method in methods)
    seeds, start = range(given.first, given.first + given.count), time.monotonic()
    if given.every_method:
        jobs, how = [(seed, own) for seed in seeds for own in methods], "each under every method"
    else:
        jobs = [(seed, methods[seed % len(methods)]) for seed in seeds]
        how = "each under one method, in turn"
    failed = check(jobs, laws, given.processes)
    print(
        f"{len(seeds):,} bow-ties from seed {given.first}, {how}, in {time.monotonic() - start:.0f} s"
    )
    return failed


if __name__ == "__main__":
    sys.exit(main())
