"""Checks the solver against plain minimax on seeded random drafts under every rule.

    python tests/soak.py [COUNT] [--seed FIRST] [--processes N]

It fails on a wrong value, an illegal line, a proven line with a turn that is not optimal, or a
bound that misses the value. `soak.py 1 --seed N` repeats the draft of seed N.
"""

import argparse
import os
import random
import sys
import time
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from drafts import outcome
from soak_drafts import random_case
from soak_minimax import FastMinimax

from draftgame.engines.clock import Clock
from draftgame.engines.dispatch import Engines
from draftgame.engines.general.native import Technique

_SEEDS_IN_A_BATCH = 250


def check_bounds(answer, truth):
    if answer.proven:
        assert answer.lower == answer.score == answer.upper, "proven, but the bounds are apart"
    if answer.lower is not None:
        assert outcome(answer)[0] == truth[0], f"fill lead {answer.fill_lead}, not {truth[0]}"
        lower, upper = answer.lower, answer.upper
        assert lower <= truth[1] <= upper, f"{answer!r}: {lower} to {upper} misses {truth[1]}"


def check_result(result, game):
    """The value, and every turn of the line."""
    position, truth = game.start, game.outcome(game.start)
    check_bounds(result, truth)
    for move in result.line:
        position = game.play(position, *_step(result.draft, move))
        assert not result.proven or game.outcome(position) == truth, f"{move} is not optimal"
    assert not game.steps(position), "the line stops early"


def check_ranking(ranking, game):
    """The value of every pick, and under commit its slot."""
    truths, draft = game.picks(game.start), ranking.draft
    assert sorted(draft.pool.index(pick.agent) for pick in ranking) == sorted(truths)
    for pick in ranking:
        agent, slot = _step(draft, pick)
        check_bounds(pick, truths[agent])
        after = game.play(game.start, agent, slot)
        assert not ranking.proven or game.outcome(after) == truths[agent], f"{pick}: wrong slot"


def _step(draft, move):
    return draft.pool.index(move.agent), move.slot and draft.pool.slots.index(move.slot)


def random_engines(rng, small):
    engine = rng.choices(["auto", "native", "python"], [12, 7, small])[0]
    threads = rng.choices([1, 2, 4], [18, 1, 1])[0]
    engines = Engines(threads=threads, memory=rng.choice([1, 64]), engine=engine)
    engines.shortcuts_at_any_size = rng.random() < 0.7
    if rng.random() < 0.15:
        engines.switched_off = rng.choice(list(Technique))
    return engines, threads


def short_clock(rng):
    if rng.random() < 0.25:
        return Clock(rng.choice([0, 1e-4, 3e-4, 1e-3]))
    return Clock().at_most(nodes=int(2 ** rng.uniform(0, 9)))


def check_seed(seed):
    """Raises unless every answer on this seed's draft is right. Returns what it covered."""
    rng = random.Random(seed)
    case, covered = random_case(rng)
    engines, threads = random_engines(rng, small=len(case.rows) < 10)
    draft, game = case.draft(), FastMinimax(case)
    if threads > 1:
        covered.add("several threads")

    # The same engines answer each question, so what one leaves in the table must suit the next.
    if rng.random() < 0.35:
        if rng.random() < 0.7:
            check_result(answer := engines.best_play(draft, short_clock(rng)), game)
        else:
            check_ranking(answer := engines.pick_values(draft, short_clock(rng)), game)
        if not answer.proven:
            covered.add("cut short")
    result = engines.best_play(draft, Clock())
    assert result.proven, "not proven with no limit"
    check_result(result, game)
    covered.add(f"engine: {result.engine}")
    if rng.random() < 0.25:
        ranking = engines.pick_values(draft, Clock())
        assert ranking.proven, "not proven with no limit"
        check_ranking(ranking, game)
        covered.add("analyze")
    if rng.random() < 0.15 and not draft.is_over:
        case.taken.append(step := rng.choice(game.steps(game.start)))
        game.start = game.play(game.start, *step)
        check_result(engines.best_play(case.draft(), Clock()), game)
        covered.add("the next turn, on the same table")
    return covered


def check_seeds(seeds):
    """How often each thing was covered, a report of each failure, and the CPU seconds."""
    covered, failures, began = Counter(), [], time.process_time()
    for seed in seeds:
        try:
            covered.update(check_seed(seed))
        except Exception:
            case, _ = random_case(random.Random(seed))
            failures.append(f"seed {seed}: {case}\n{traceback.format_exc()}")
    return covered, failures, time.process_time() - began


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("count", type=int, nargs="?", default=100_000, help="how many drafts")
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    options = parser.parse_args()
    if not __debug__:
        parser.error("the checks are assertions, which -O removes")
    if options.count < 1 or options.processes < 1:
        parser.error("the count and the processes are 1 or more")
    seeds = range(options.seed, options.seed + options.count)
    batches = [seeds[at : at + _SEEDS_IN_A_BATCH] for at in range(0, len(seeds), _SEEDS_IN_A_BATCH)]
    covered, failed, seconds = Counter(), 0, 0
    with ProcessPoolExecutor(options.processes) as processes:
        for counts, failures, spent in processes.map(check_seeds, batches):
            covered, failed, seconds = covered + counts, failed + len(failures), seconds + spent
            for failure in failures:
                print(failure, file=sys.stderr, flush=True)
    print("| covered | drafts |\n|---|---|")
    for name, count in sorted(covered.items()):
        print(f"| {name} | {count:,} |")
    print(f"\n{failed:,} of {len(seeds):,} drafts failed, in {seconds:.0f} s of CPU time.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
