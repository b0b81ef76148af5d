"""The soak's random drafts: every family of pool, order and rule, sized to what minimax can do."""

from math import comb

from drafts import Case
from soak_minimax import FastMinimax

from draftgame.model.order import TOURNAMENT_ORDERS

FAMILIES = ("dense", "sparse", "one-trick", "two-trick", "one sum", "one figure", "ladder")
_RULE_SHARES = {"breaker": 0.2, "commit": 0.15, "must_fill": 0.12, "minimize": 0.08}
_LARGE_SHARE = 0.1


def random_rows(rng, family, agents, tasks, top):
    """Cells from 0 to about `top`. `None` is a blank."""

    def row():
        if family == "one sum":
            cuts = sorted(rng.randint(0, top) for _ in range(tasks - 1))
            return [
                b - a + rng.randint(0, 1) for a, b in zip([0, *cuts], [*cuts, top], strict=True)
            ]
        most = {"dense": tasks, "one-trick": 1, "two-trick": 2}.get(family) or rng.randint(1, tasks)
        able, figure = rng.sample(range(tasks), min(most, tasks)), rng.randint(0, top)
        cells = [figure if family == "one figure" else rng.randint(0, top) for _ in range(tasks)]
        return [cell if task in able else None for task, cell in enumerate(cells)]

    if family != "ladder":
        return [row() for _ in range(agents)]
    # Each task has its specialists, almost evenly spaced, so that denying goes on for long.
    rows = [[rng.randint(0, top // 2) for _ in range(tasks)] for _ in range(agents)]
    for place, cells in enumerate(rows):
        cells[place % tasks] = top + 4 * (place // tasks) + rng.randint(0, 1)
    return rng.sample(rows, agents)


def random_case(rng):
    """A draft, and the names of what it covers."""
    large = rng.random() < _LARGE_SHARE
    agents = rng.randint(10, 14) if large else rng.choice([1, 2, 3, 4, *[5, 6, 7, 8] * 3, 9])
    family, top = rng.choice(FAMILIES), rng.choice([1, 3, 9, 30, 100, 1000])
    rows = random_rows(rng, family, agents, rng.choice([1, 2, 2, 2, 3, 3, 3, 4, 4, 5]), top)
    covered = {f"pool: {family}"}

    def sometimes(name, share):
        if chosen := rng.random() < share:
            covered.add(name)
        return chosen

    if sometimes("identical slots", 0.15):
        rows = [[*row, row[0]] for row in rows]
    if sometimes("identical agents", 0.15):
        rows[rng.randrange(agents)] = rng.choice(rows)
    if sometimes("negative cells", 0.1):
        rows = [[cell and cell - top // 2 for cell in row] for row in rows]
    if sometimes("wide cells", 0.06):
        scale = 1 << rng.choice([10, 25, 55, 100, 130])
        rows = [[cell and cell * scale + rng.randint(0, 2) for cell in row] for row in rows]

    rules = {rule: True for rule, share in _RULE_SHARES.items() if sometimes(rule, share)}
    case = Case(rows, rules=rules)
    if sometimes("keepers", 0.25):
        for who in rng.choices("AB", k=min(agents - 1, rng.randint(1, 3))):
            case.order = [who]
            (case.alice if who == "A" else case.bob).append(_random_step(rng, case))
    free = agents - len(case.alice) - len(case.bob)
    name, order = _random_order(rng, free)
    played = rng.randint(1, min(len(order), 4)) if sometimes("mid-draft", 0.25) else 0
    # Most large pools get a short draft, and a few a long one.
    budget = rng.choices([20_000, 100_000, 1_500_000], [90, 9.6, 0.4])[0] if large else 10_000
    case.order = order[: played + _affordable(case, order, played, free, budget)]
    for _ in range(played):
        case.taken.append(_random_step(rng, case))

    ahead = case.order[played:]
    bans = any(turn[0] == "x" for turn in ahead)
    facts = {
        f"order: {name}": True,
        "10 to 14 agents": large,
        "10 to 14 agents, 8 or more turns": large and len(ahead) >= 8,
        "two slots": len(rows[0]) == 2,
        "many ties": top <= 3,
        "bans": bans,
        "bans, with under 3 spare agents": bans and free - len(case.order) < 3,
        "fewer turns than agents": len(case.order) < free,
    }
    return case, covered | {fact for fact, holds in facts.items() if holds}


def _random_step(rng, case):
    game = FastMinimax(case)
    return rng.choice(game.steps(game.start))


def _random_order(rng, free):
    hero = rng.choice(list(TOURNAMENT_ORDERS.values())).split()
    orders = {
        "alternate": list("AB" * free),
        "snake": list("ABBA" * free),
        "3rr": list("ABBA" + "BAAB" * free),
        "random picks": rng.choices("AB", k=free),
        "random picks and bans": rng.choices(["A", "B", "xA", "xB"], [2, 2, 1, 1], k=free),
        "bans, then picks": rng.choices(["xA", "xB"], k=rng.randint(1, 3)) + list("ABBA" * free),
        "part of a tournament's": hero[rng.randrange(3, len(hero) - 2) :],
    }
    (name,) = rng.choices(list(orders), [8, 2, 1, 2, 3, 2, 2])
    order = orders[name][: free if rng.random() < 0.6 else rng.randint(1, free)]
    if rng.random() < 0.3:
        order = [turn.translate(str.maketrans("AB", "BA")) for turn in order]
    return name, order


def _affordable(case, order, played, free, budget):
    """How many of the turns ahead minimax can play in about `budget` steps."""
    free, slots, steps = free - played, len(case.rows[0]), 0
    for count in range(len(order) - played):
        turns = order[played : played + count]
        alice, bob = turns.count("A"), 0 if case.rules.get("breaker") else turns.count("B")
        if case.rules.get("commit"):
            held = [sum(comb(slots, k) for k in range(picks + 1)) for picks in (alice, bob)]
            ways = held[0] * held[1] * (slots + 1)
        else:
            ways = comb(count, alice) * comb(count - alice, bob)
        steps += comb(free, count) * ways * (free - count)
        if steps > budget:
            return count
    return len(order) - played
