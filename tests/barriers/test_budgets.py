"""What barriers share, on a link and along a path."""

import datetime
import itertools
import random

import pytest

import kb
from kb.engine.model.fleet_facts import Facts
from kb.engine.views import StudyView
from kb.extension.registry import registry
from support.random_studies import KINDS, random_study, tolerance
from support.studies import METHODS, REFERENCE, codes, credited, one_link, study, top_of, trace_of


def protections(own):
    view = StudyView(own, Facts(), own.bis, datetime.date.today(), frozenset(), registry())
    return [protection for _, protection in view.bowties["b"].protections()]


def credits_by_hand(barriers, levels, link):
    """Section 'Several barriers on one link' of docs/barriers.md, written out separately."""

    def redundant(own):
        return min(3, max(own) + len(own) - 1)

    groups = {}
    for barrier, level in zip(barriers, levels, strict=True):
        kind, function = barrier["kind"], barrier["function"]
        key = {"manual": ("instrumented",), "active": (kind, function), "passive": (kind, barrier["id"]),
               "other": (kind, barrier["id"]), "human": (kind, function, barrier["stage"])}  # fmt: skip
        if level:
            groups.setdefault(key.get(kind, (kind,)), []).append((function, level))
    for key, members in groups.items():
        own = [level for _, level in members]
        if key[0] == "instrumented":
            by_function = [
                redundant([n for f, n in members if f == name]) for name in dict(members)
            ]
            best, scores = sorted(by_function)[-3:], link["tolerance"]
            k = min(
                scores["separation"],
                scores["diversity"],
                max(scores["environment"], scores["organisation"]),
            )
            k = k if len(best) == 3 and best[0] >= 2 else min(k, 2)
            yield max(redundant(own), min(sum(best), best[-1] + k, 6))
        elif key[0] == "human":
            yield max(own) + (key[2] == "verification" and len(own) > 1)
        else:
            yield 1 if key[0] == "bpcs" else redundant(own)


@pytest.mark.parametrize("seed", range(300))
def test_the_search_equals_brute_force(seed):
    rng = random.Random(seed)
    kinds = rng.choice([KINDS, KINDS[:3], KINDS[4:]])
    budgets = {f"e{n}": rng.choice([1, 2, 3, 3]) for n in range(rng.randint(2, 6))}
    barriers = [
        {
            "id": f"b{n}",
            "kind": rng.choice(kinds),
            "nc": rng.randint(1, 3),
            "function": f"f{rng.randrange(3)}",
            "stage": rng.choice(["verification", "recovery"]),
            "architecture": rng.sample([*budgets, "person"], rng.randint(1, 2)),
        }
        for n in range(rng.randint(2, 7))
    ]
    link = {"tolerance": tolerance(rng)}

    def allowed(levels):
        used = [(b, level) for b, level in zip(barriers, levels, strict=True) if level]
        stages = [b["stage"] for b, _ in used if "person" in b["architecture"]]
        return len(stages) == len(set(stages)) and all(
            sum(level for b, level in used if name in b["architecture"]) <= nc
            for name, nc in budgets.items()
        )

    def merit(levels):
        credits = list(credits_by_hand(barriers, levels, link))
        return sum(credits), -len(credits), sum(levels)

    caps = [
        min(
            b["nc"],
            {"bpcs": 1, "human": 2}.get(b["kind"], 3),
            *(budgets.get(e, 2) for e in b["architecture"]),
        )
        for b in barriers
    ]
    best = max(map(merit, filter(allowed, itertools.product(*(range(cap + 1) for cap in caps)))))
    elements = [{"id": name, "nc": nc} for name, nc in budgets.items()]
    elements.append({"id": "person", "role": "human", "nc": 2})
    (found,) = protections(one_link(barriers, link, elements=elements, bis="advanced"))
    levels = [member.level for member in found.members]
    assert allowed(levels) and merit(levels) == best
    assert (found.nc, -len(found.credits)) == best[:2]


@pytest.mark.parametrize("seed", range(150))
def test_a_link_never_passes_the_sum_of_its_barriers_own_ncs(seed):
    for protection in protections(random_study(seed)):
        assert all(0 <= member.level <= member.rating.nc for member in protection.members)
        assert protection.nc <= sum(member.rating.nc for member in protection.members)


def ring(size):
    """Barriers of NC3, each sharing an NC3 element with the next: every other one can count."""
    barriers = [
        {"id": f"b{n}", "architecture": [f"e{n}", f"e{(n + 1) % size}"]} for n in range(size)
    ]
    return one_link(barriers, elements=[{"id": f"e{n}", "nc": 3} for n in range(size)])


def test_twelve_rivals_are_searched_exactly():
    assert top_of(ring(12)).frequency_class == 18 and "budget-search-inexact" not in codes(ring(12))


def test_past_the_limit_the_nc_is_never_higher_and_the_result_says_so():
    top = top_of(ring(61))
    assert 0 < top.frequency_class <= 61 * 3 // 2
    assert "budget-search-inexact" in codes(ring(61)) and "may be too low" in trace_of(top)


def path(*links, **more):
    events = [{"id": "e0", "frequency": "F0"}]
    for n, link in enumerate(links, 1):
        name = "top" if n == len(links) else f"e{n}"
        events.append({"id": name, "causes": [{"event": f"e{n - 1}", "barriers": link}]})
    return study(events, **more)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("facts", [{"nc": 2}, {"pfd": 0.003}, {"pfd": 0.5}])
def test_a_barrier_that_stands_twice_on_a_path_counts_once(method, facts):
    more = {"barriers": [{"id": "trip", **facts}], "method": method}
    twice = top_of(path(["trip"], [], ["trip"], **more))
    assert twice.frequency == top_of(path(["trip"], **more)).frequency


def test_what_is_spent_upstream_leaves_the_rest_of_a_budget():
    barriers = [{"id": "a", "nc": 1, "architecture": "plc"}, {"id": "b", "architecture": "plc"}]
    top = top_of(path(["a"], ["b"], barriers=barriers, elements=[{"id": "plc", "nc": 3}]))
    assert top.paths[0].levels == (1, 2)
    assert "b counts for 2 of its 3: element plc (NC3) also serves a upstream" in trace_of(top)


def test_a_budget_is_spent_only_for_the_causes_that_met_the_barrier():
    events = [
        {"id": "guarded", "frequency": 0.5},
        {"id": "bare", "frequency": 0.02},
        {"id": "middle", "causes": [{"event": "guarded", "barriers": ["a"]}, "bare"]},
        {"id": "top", "causes": [{"event": "middle", "barriers": ["b"]}]},
    ]
    barriers = [{"id": name, "architecture": "plc"} for name in "ab"]
    own = study(events, barriers=barriers, elements=[{"id": "plc", "nc": 1}], method="quantitative")
    assert top_of(own).frequency == pytest.approx(0.05 + 0.002)


def test_a_barrier_met_on_any_route_is_spent():
    events = [
        {"id": "cause", "frequency": 0.1},
        {"id": "left", "causes": [{"event": "cause", "barriers": ["trip"]}]},
        {"id": "middle", "causes": ["left", "cause"]},
        {"id": "top", "causes": [{"event": "middle", "barriers": ["trip"]}]},
    ]
    own = study(events, barriers=[{"id": "trip", "nc": 1}], method="quantitative")
    assert top_of(own).frequency == pytest.approx(0.11)


def test_a_person_carries_one_barrier_a_stage_and_the_upstream_one_first():
    barriers = [
        {"id": "check", "kind": "human", "stage": "verification", "architecture": "op"},
        {"id": "first", "kind": "human", "nc": 1, "architecture": "op"},
        {"id": "second", "kind": "human", "architecture": "op"},
    ]
    elements = [{"id": "op", "role": "human", "nc": 2}]
    own = path(["check"], ["first"], ["second"], barriers=barriers, elements=elements)
    assert top_of(own).paths[0].levels == (2, 1, 0)


def test_two_blocks_with_the_same_members_and_vote_are_one():
    blocks = [{"any": ["x", "y"]}, {"vote": "1oo2", "of": ["y", "x"]}]
    barriers = [{"id": f"b{n}", "architecture": [block]} for n, block in enumerate(blocks)]
    assert credited(barriers, elements=[{"id": name, "nc": 1} for name in "xy"]) == 2


@pytest.mark.parametrize(("affects", "nc"), [(["x"], 3), (["x", "y"], 1), (["trip"], 1)])
def test_a_common_mode_limits_a_barrier_if_it_alone_defeats_it(affects, nc):
    more = {
        "elements": [{"id": name, "nc": 2} for name in "xy"],
        "common_modes": [{"id": "tapping", "nc": 1, "affects": affects}],
    }
    assert credited([{"id": "trip", "architecture": {"any": ["x", "y"]}}], **more) == nc


def test_a_common_mode_with_no_nc_has_that_of_its_best_barrier_so_far():
    more = {
        "barriers": [{"id": "weak", "nc": 1}, {"id": "strong", "nc": 3}],
        "common_modes": [{"id": "air", "affects": ["weak", "strong"]}],
    }
    assert top_of(path(["weak"], ["strong"], **more)).paths[0].levels == (1, 2)
    assert top_of(path(["strong"], ["weak"], **more)).paths[0].levels == (3, 0)


def test_a_reduced_barrier_loses_its_stated_pfd():
    more = {
        "common_modes": [{"id": "air", "nc": 1, "affects": ["trip"]}],
        "cause": {"frequency": 0.1},
    }
    own = one_link([{"id": "trip", "pfd": 0.002}], method="quantitative", **more)
    assert top_of(own).frequency == pytest.approx(0.01)


def test_annex_4_says_what_took_each_credit():
    (own,) = kb.read(REFERENCE / "agitation-loss.yaml")
    release = kb.evaluate(own, trace=True).bowties["containment-loss"].events["release"]
    b7 = next(barrier.name for barrier in own.barriers if barrier.id == "B7")
    assert f'the batch by hand" gets nothing: operator already carries "{b7}"' in trace_of(release)
    assert "K = 2" in trace_of(release)
