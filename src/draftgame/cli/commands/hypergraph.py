"""`draftgame hypergraph`: a draft and a threshold as a Maker-Breaker game."""

from collections.abc import Sequence
from typing import Annotated

from draftgame.cli.options import (
    DEFAULT_POOL,
    DEFAULT_RULES,
    OUTPUT,
    RULES,
    JsonFlag,
    PoolFile,
    PoolOptions,
    RuleOptions,
    flag,
    load_named_draft,
)
from draftgame.cli.output import print_json, print_table, say
from draftgame.cli.progress import waiting
from draftgame.files.saved.atomic import write_atomically
from draftgame.files.saved.export import check_target
from draftgame.model.draft import Draft
from draftgame.model.order import ALICE
from draftgame.model.pool import speller
from draftgame.model.text import counted
from draftgame.theory.hypergraph import Hypergraph, maker_breaker_hypergraph

_EDGES_SHOWN = 40


def hypergraph(
    *files: PoolFile,
    threshold: Annotated[str, flag("S", "The score that Alice must reach.", RULES)],
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    output: Annotated[
        str | None, flag("FILE", "Write the hypergraph to a .json file.", OUTPUT)
    ] = None,
    json: JsonFlag = False,
) -> None:
    """Write a draft's Maker-Breaker hypergraph, and play that game on it.

    The vertices are the free agents, and the edges are the teams with which Alice scores at
    least the threshold. Maker wins exactly if Alice can force that score. The sides must
    alternate until the pool is empty, with at most 20 agents free.

    Examples:

        draftgame hypergraph examples/pools/two-tasks.csv --threshold 3
        draftgame hypergraph examples/pools/three-tasks.csv --threshold 2 --output graph.json
    """
    if output is not None:
        check_target(output, pool.inputs(files), suffixes=(".json",))
    draft, names = load_named_draft(files, pool, rules)
    with waiting("listing the teams"):
        graph = maker_breaker_hypergraph(draft, threshold)
        document = graph.to_dict()
    if output is not None:
        write_atomically(output, graph.to_json() + "\n")
    if json:
        print_json(document)
        return
    _print_verdict(draft, graph, names)
    if output is not None:
        say(f"Wrote {output}.", "dim")
    elif graph.edges and graph.vertices:
        say()
        _print_edges(graph)


def _print_verdict(draft: Draft, graph: Hypergraph, names: Sequence[str]) -> None:
    goal = f"a score of at least {speller(draft.pool)(graph.threshold)}"
    if draft.rules.must_fill:
        goal = f"a fill lead, or equal fills and {goal}"
    winner, can = ("Maker", "can") if graph.maker_wins else ("Breaker", "cannot")
    say(f"{winner} wins: {names[ALICE]} {can} force {goal}.", "bold")
    vertices = "1 vertex" if len(graph.vertices) == 1 else f"{len(graph.vertices)} vertices"
    say(
        f"The hypergraph has {vertices} and {counted(len(graph.edges), 'edge')}, "
        f"and {graph.first.title()} moves first."
    )


def _print_edges(graph: Hypergraph) -> None:
    rows = [
        [str(number), ", ".join(graph.vertices[place] for place in edge)]
        for number, edge in enumerate(graph.edges[:_EDGES_SHOWN], 1)
    ]
    print_table([["Edge", "Agents"], *rows], "><")
    if len(graph.edges) > len(rows):
        say(f"... and {len(graph.edges) - len(rows):,} more; --output writes them all.", "dim")
