"""`draftgame bench`: the search's speed on drafts with known scores."""

from typing import Annotated, Any, Literal

from draftgame.batch.graded import Graded, drafts_up_to
from draftgame.cli.options import SEARCH, JsonFlag, flag
from draftgame.cli.output import print_json, print_table, say, warn
from draftgame.cli.progress import waiting
from draftgame.engines.solver import solve


def bench(
    *,
    grade: Annotated[
        Literal["easy", "medium", "hard"], flag("NAME", "The hardest grade to run.")
    ] = "medium",
    threads: Annotated[int, flag("N", "With one, every run visits the same nodes.", SEARCH)] = 1,
    memory: Annotated[int, flag("MB", "The most that the table may grow to.", SEARCH)] = 1024,
    json: JsonFlag = False,
) -> int:
    """Prove a graded set of generated drafts, and print the nodes and the time for each.

    Every score is checked against the known one, and a wrong one gives exit status 1.

    Examples:

        draftgame bench
        draftgame bench --grade hard --threads 2
    """
    records = [_measure(graded, threads, memory) for graded in drafts_up_to(grade)]
    nodes = sum(record["nodes"] for record in records)
    seconds = round(sum(record["seconds"] for record in records), 6)
    wrong = [record["draft"] for record in records if not record["right"]]
    if json:
        print_json({"right": not wrong, "nodes": nodes, "seconds": seconds, "drafts": records})
    else:
        rows = [
            [r["grade"], r["draft"], str(r["score"]), f"{r['nodes']:,}", f"{r['seconds']:.3f}"]
            for r in records
        ]
        print_table([["Grade", "Draft", "Score", "Nodes", "Seconds"], *rows], "<<>>>")
        right = f"{len(records) - len(wrong)} of {len(records)} scores right"
        say(f"\n{right}; {nodes:,} nodes in {seconds:.2f} s.", "bold")
    if wrong:
        warn(f"wrong score for {', '.join(wrong)}; please report this", label="error")
    return 1 if wrong else 0


def _measure(graded: Graded, threads: int, memory: int) -> dict[str, Any]:
    with waiting(f"Proving {graded.title}"):
        result = solve(graded.draft(), threads=threads, memory=memory, engine="native")
    return {
        "grade": graded.grade,
        "draft": graded.title,
        "score": result.score,
        "right": result.proven and result.score == graded.score,
        "nodes": result.nodes,
        "seconds": round(result.seconds, 6),
    }
