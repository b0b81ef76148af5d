"""A draft and a threshold as a Maker-Breaker game on a hypergraph."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from math import comb
from typing import Any, Literal

from draftgame.model import exact_json
from draftgame.model.assignment import lineup_weight
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError
from draftgame.model.numbers import Number, exact
from draftgame.model.order import ALICE, BOB
from draftgame.theory.sums import require_alternation
from draftgame.theory.thermography import check_lineup_work

FORMAT, VERSION = "draftgame-hypergraph", 1
MAX_VERTICES = 20


@dataclass(frozen=True, kw_only=True, repr=False)
class Hypergraph:
    """The teams with which Alice reaches a threshold. She is Maker, and Bob is Breaker.

    `vertices` are the free agents' names. Each of the `edges` lists places in `vertices`, one for
    each turn that Maker has. `first` says who claims the first vertex.
    """

    threshold: Number
    first: Literal["maker", "breaker"]
    vertices: tuple[str, ...]
    edges: tuple[tuple[int, ...], ...]

    @cached_property
    def maker_wins(self) -> bool:
        """Whether Maker can claim a whole edge, found by playing on the hypergraph alone."""
        return _Play(self).maker_wins(0, 0, (1 << len(self.edges)) - 1)

    def to_dict(self) -> dict[str, Any]:
        """The hypergraph as it is saved."""
        return {
            "format": FORMAT,
            "version": VERSION,
            "threshold": self.threshold,
            "first": self.first,
            "maker_wins": self.maker_wins,
            "vertices": list(self.vertices),
            "edges": list(map(list, self.edges)),
        }

    def to_json(self) -> str:
        """The hypergraph as JSON, with every digit of the threshold."""
        return exact_json.dumps(self.to_dict())

    def __repr__(self) -> str:
        return f"<Hypergraph of {len(self.vertices)} vertices and {len(self.edges):,} edges>"


def maker_breaker_hypergraph(draft: Draft, threshold: Number | float | str) -> Hypergraph:
    """The hypergraph on which Maker wins exactly if Alice can score at least `threshold`.

    An edge is a set of free agents, one for each of Alice's turns, with which she reaches the
    threshold when Bob has all the others. Under must-fill, a fill lead reaches any threshold and
    a deficit none. The sides must alternate picks until the pool is empty, with at most 20 agents
    free. Commit is refused.

    >>> graph = maker_breaker_hypergraph(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}), 3)
    >>> graph.vertices, graph.edges, graph.maker_wins
    (('X', 'Y', 'Z'), ((0, 1), (0, 2)), True)
    """
    require_alternation(draft, "the hypergraph")
    try:
        least = exact(threshold)
    except InputError as error:
        raise InputError(f"the threshold: {error}") from None
    if draft.rules.commit:
        raise InputError(
            "under commit a score depends on the slots chosen as well as on the teams, so there "
            "is no hypergraph; drop that rule"
        )
    position = position_of(draft)
    free = position.free
    if len(free) > MAX_VERTICES:
        raise InputError(
            f"the hypergraph doubles with each agent, so it is limited to {MAX_VERTICES} free "
            f"agents, and this position has {len(free):,}; use fewer, or a later position"
        )
    half = (len(free) + 1) // 2
    check_lineup_work(position, 2 * comb(len(free), half), half, "the hypergraph")

    def weight(side: int, places: set[int]) -> int:
        # An agent that is on the bench now stays there, whoever joins.
        team = [*position.lineups[side].values(), *(free[place] for place in places)]
        return lineup_weight(position.rows, team) if position.fields(side) else 0

    def reaches(edge: tuple[int, ...]) -> bool:
        value = weight(ALICE, set(edge)) - weight(BOB, set(range(len(free))) - set(edge))
        return position.weights.outcome(value) >= (0, least)

    maker_starts = position.side != BOB
    teams = combinations(range(len(free)), (len(free) + maker_starts) // 2)
    return Hypergraph(
        threshold=least,
        first="maker" if maker_starts else "breaker",
        vertices=draft.free,
        edges=tuple(filter(reaches, teams)),
    )


class _Play:
    """The Maker-Breaker game, with sets of vertices and of edges as bits.

    Maker has just enough turns for one edge, so an edge stays `open` only while it holds all of
    her vertices and none of Breaker's.
    """

    def __init__(self, graph: Hypergraph) -> None:
        self._maker_starts = graph.first == "maker"
        self._edge_size = (len(graph.vertices) + self._maker_starts) // 2
        self._edges_at = [
            int("0" + "".join(["01"[vertex in edge] for edge in graph.edges]), 2)
            for vertex in range(len(graph.vertices))
        ]
        self._known: dict[tuple[int, int], bool] = {}

    def maker_wins(self, maker: int, breaker: int, open_edges: int) -> bool:
        claimed = maker | breaker
        free = len(self._edges_at) - claimed.bit_count()
        if not open_edges:
            return False
        # Whichever vertices she ends with are an edge.
        if open_edges.bit_count() == comb(free, self._edge_size - maker.bit_count()):
            return True
        if (maker, breaker) not in self._known:
            self._known[maker, breaker] = self._play(maker, breaker, open_edges)
        return self._known[maker, breaker]

    def _play(self, maker: int, breaker: int, open_edges: int) -> bool:
        claimed = maker | breaker
        moves = [
            (1 << vertex, edges & open_edges)
            for vertex, edges in enumerate(self._edges_at)
            if not claimed >> vertex & 1
        ]
        moves.sort(key=lambda move: move[1].bit_count(), reverse=True)
        if claimed.bit_count() % 2 != self._maker_starts:
            return any(self.maker_wins(maker | bit, breaker, edges) for bit, edges in moves)
        return all(
            self.maker_wins(maker, breaker | bit, open_edges ^ edges) for bit, edges in moves
        )
