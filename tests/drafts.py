"""Random drafts for tests, each in a form that both the package and plain minimax can play."""

import random
from dataclasses import dataclass, field

from hypothesis import strategies as st
from minimax import Minimax

import draftgame as dg

RULES = ("breaker", "commit", "must_fill", "minimize")


@dataclass
class Case:
    rows: list
    order: list | None = None
    rules: dict = field(default_factory=dict)
    alice: list = field(default_factory=list)
    bob: list = field(default_factory=list)
    taken: list = field(default_factory=list)

    def draft(self):
        alice, bob, taken = (
            [(agent, "bench" if slot is None else slot) for agent, slot in steps]
            for steps in (self.alice, self.bob, self.taken)
        )
        return dg.Draft(self.rows, self.order, alice=alice, bob=bob, taken=taken, **self.rules)

    def reference(self):
        game = Minimax(self.rows, self.order, **self.rules)
        return game, game.start(self.alice, self.bob, self.taken)


def outcome(answer):
    return answer.fill_lead or 0, answer.score


@st.composite
def cases(draw, cells=None, *, agents=7, special=True):
    """Ties, zeros, blanks, repeated slots and agents, odd orders, keepers and turns played."""
    if cells is None:
        top = draw(st.sampled_from([1, 3, 9, 100]))
        cells = st.one_of(st.integers(0, top), st.integers(-top, top), st.sampled_from([None, 0]))
    count, tasks = draw(st.integers(1, agents)), draw(st.integers(1, 4))
    table = [[draw(cells) for _ in range(tasks)] for _ in range(count)]
    columns = list(range(tasks)) + draw(st.lists(st.integers(0, tasks - 1), max_size=2))
    case = Case([[row[column] for column in columns] for row in table])
    if special:
        case.rules = dict.fromkeys(draw(st.sets(st.sampled_from(RULES), max_size=3)), True)
    if case.rules.get("commit"):
        case.rows = [row[:4] for row in case.rows[:5]]
    turns = ["A", "B", "A", "B", "xA", "xB"] if special else ["A", "B"]
    case.order = draw(st.none() | st.lists(st.sampled_from(turns), min_size=1, max_size=8))

    queue = draw(st.permutations(range(len(case.rows))))
    for turn, keepers in (("A", case.alice), ("B", case.bob)):
        for _ in range(min(len(queue), draw(st.sampled_from([0, 0, 0, 1, 2])))):
            game = Minimax(case.rows, [turn], **case.rules)
            places = game.placements(game.start(case.alice, case.bob), queue[-1])
            keepers.append((queue.pop(), draw(st.sampled_from(places))))
    for _ in range(draw(st.sampled_from([0, 0, 1, 2]))):
        game, position = case.reference()
        if not game.is_over(position):
            places = game.placements(position, queue[-1])
            case.taken.append((queue.pop(), draw(st.sampled_from(places))))
    return case


def medium_draft(seed, agents=(12, 17)):
    """A draft too large for minimax, of a kind that the seed chooses."""
    rng = random.Random(seed)
    count, tasks = rng.randint(*agents), rng.randint(2, 5)
    top, tricks = rng.choice([4, 12, 100]), rng.choice([1, 2, 2, tasks])
    rows = []
    for _ in range(count):
        skill, able = rng.randint(1, top), rng.sample(range(tasks), rng.randint(1, tricks))
        same = seed % 2  # A player with one figure for several positions.
        rows.append([(skill if same else rng.randint(1, top)) * (j in able) for j in range(tasks)])
    lineup = [f"t{j + 1}:{rng.choice([1, 1, 2])}" for j in range(tasks)]
    pool = dg.Pool(rows, slots=lineup + rng.choice([[], [], ["ANY"], ["t1/t2"]]))
    odd = [rng.choice("AB") for _ in range(rng.randint(5, 12))]
    banning = [rng.choice(["A", "B", "A", "B", "xA", "xB"]) for _ in range(6)]
    order = rng.choice(["alternate", "alternate", "snake", "snake", "3rr", odd, odd, banning])
    picks = rng.choice(["all", 3, 4, 5]) if isinstance(order, str) else None
    rule = rng.choice([None] * 6 + ["breaker", "must_fill", "minimize"])
    return dg.Draft(pool, order, picks=picks, **({rule: True} if rule else {}))
