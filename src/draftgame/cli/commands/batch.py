"""`draftgame batch`: a stream of drafts in, a stream of results out."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, nullcontext
from time import monotonic
from typing import Annotated, Literal

from cyclopts import Parameter

from draftgame.batch.journal import Journal, open_journal
from draftgame.batch.lines import count_lines, open_lines
from draftgame.batch.processes import Processes
from draftgame.batch.records import Settings
from draftgame.batch.sweep import Sweep, Workers
from draftgame.cli.options import (
    DEFAULT_RULES,
    OUTPUT,
    SEARCH,
    RuleOptions,
    flag,
    time_limit,
)
from draftgame.cli.output import is_terminal, print_json, warn
from draftgame.cli.progress import waiting
from draftgame.engines.clock import Clock
from draftgame.engines.machine import MAX_THREADS, core_count
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError
from draftgame.model.order import parse_order
from draftgame.model.text import counted


def batch(
    file: Annotated[
        str, Parameter(name="DRAFTS", help="JSON Lines, one draft a line; `-` is standard input.")
    ] = "-",
    /,
    *,
    rules: RuleOptions = DEFAULT_RULES,
    time: Annotated[float, flag("SECONDS", "For each search; `inf` for no limit.", SEARCH)] = 10,
    workers: Annotated[
        int | None, flag("N", "Local processes. By default, enough for every core.", SEARCH)
    ] = None,
    scheduler: Annotated[
        str | None, flag("ADDRESS", "Use this Dask scheduler's workers instead.", SEARCH)
    ] = None,
    threads: Annotated[int, flag("N", "For each search.", SEARCH)] = 1,
    memory: Annotated[int, flag("MB", "The most that each table may grow to.", SEARCH)] = 1024,
    engine: Annotated[
        Literal["auto", "native", "python"], flag("NAME", "As in `solve`.", SEARCH)
    ] = "auto",
    output: Annotated[
        str | None, flag("FILE", "Append the records here. A rerun resumes.", OUTPUT)
    ] = None,
    line: Annotated[bool, flag(None, "Add the line of play and both teams.", OUTPUT)] = False,
    values: Annotated[bool, flag(None, "Add the value of every legal pick.", OUTPUT)] = False,
    json: Annotated[
        bool, flag(None, "Print the summary as one JSON object. Needs `--output`.", OUTPUT)
    ] = False,
) -> None:
    """Solve a stream of drafts, on this machine's cores or on a Dask cluster.

    Each line is a draft such as `{"rows": [[4, 7], [5, 5], [0, 4]]}`, and gets one record with
    its score and best pick, or its error. Records come as they are solved, not in order. Rule
    flags apply to every line that does not say otherwise.

    Examples:

        draftgame generate --count 1000 | draftgame batch
        draftgame batch drafts.jsonl --output results.jsonl --values
        draftgame batch drafts.jsonl --output results.jsonl --scheduler tcp://127.0.0.1:8786
    """
    settings = Settings(
        defaults=rules.keywords(),
        line=line,
        values=values,
        time_limit=time_limit(time),
        threads=threads,
        memory=memory,
        engine=engine,
    )
    _check(file, settings, workers, scheduler)
    to_file = output not in (None, "-")
    if json and not to_file:
        raise InputError("--json prints a summary, so the records need a file; add --output FILE")
    with (
        open_lines(file) as reader,
        closing(_workers(settings, workers, scheduler)) as crew,
        ExitStack() as stack,
    ):
        with waiting("checking the results of earlier runs"):
            journal = stack.enter_context(open_journal(output, reader, settings.mark))
        sweep, started = Sweep(reader, journal, settings), monotonic()
        if not isinstance(crew, Processes) and crew.room <= 0:
            warn("the scheduler has no workers yet; waiting for some")
        try:
            # Records that scroll past are their own progress, and a bar would be drawn over them.
            shown = is_terminal(sys.stderr) and (to_file or not sys.stdout.isatty())
            with (
                _progress_bar(file, sweep, journal) if shown else nullcontext(lambda: None) as tick
            ):
                sweep.run(crew, tick)
        except KeyboardInterrupt:
            _report(sweep, journal, monotonic() - started, json=json)
            if to_file:
                warn("interrupted; the same command resumes from here")
            raise
    _report(sweep, journal, monotonic() - started, json=json)


def _check(file: str, settings: Settings, workers: int | None, scheduler: str | None) -> None:
    """Refuses bad flags once, where they would otherwise fail on every line."""
    if file == "-" and os.isatty(0):
        raise InputError("no drafts were given; name a file, or pipe in 'draftgame generate'")
    if workers is not None and scheduler is not None:
        raise InputError("with --scheduler the cluster decides how many work; drop --workers")
    if workers is not None and not 1 <= workers <= MAX_THREADS:
        raise InputError(f"--workers is a whole number from 1 to {MAX_THREADS}, not {workers}")
    settings.engines().best_play(Draft([[4, 7], [5, 5], [0, 4]]), Clock())
    given = settings.defaults
    first = given.get("first", "alice")
    parse_order(given.get("order"), agents=2, picks=given.get("picks"), first=first)


def _workers(settings: Settings, count: int | None, scheduler: str | None) -> Workers:
    if scheduler is None:
        return Processes(count or max(1, core_count() // settings.threads), settings)
    from draftgame.batch.scheduler import ClusterWorkers

    with waiting("reaching the scheduler"):
        return ClusterWorkers(scheduler, settings)


@contextmanager
def _progress_bar(file: str, sweep: Sweep, journal: Journal) -> Iterator[Callable[[], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

    total, earlier = count_lines(file), journal.earlier.total()
    columns = BarColumn(), TextColumn("{task.description}"), TimeRemainingColumn()
    with Progress(
        *(columns if total else columns[:2]),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=4,
    ) as bar:
        task, started = bar.add_task("", total=total, completed=earlier), monotonic()

        def tick() -> None:
            done, errors = sweep.outcomes.total(), sweep.outcomes["errors"]
            text = f"{earlier + done:,}" + (f" of {total:,}" if total else "") + " drafts"
            text += f", {_rate(done, monotonic() - started)}" if done else ""
            text += f", {counted(errors, 'error')}" if errors else ""
            bar.update(task, completed=earlier + done, description=text)

        yield tick


def _report(sweep: Sweep, journal: Journal, seconds: float, *, json: bool) -> None:
    """The outcomes cover the whole output, earlier runs included."""
    outcomes, done = sweep.outcomes + journal.earlier, sweep.outcomes.total()
    earlier = journal.earlier.total()
    if json:
        counts = {name: outcomes[name] for name in ("proven", "unproven", "errors")}
        print_json(
            {"records": earlier + done, "resumed": earlier, **counts, "seconds": round(seconds, 3)}
        )
    else:
        parts = [f"{outcomes['proven']:,} proven"]
        parts += [f"{outcomes['unproven']:,} unproven"] * bool(outcomes["unproven"])
        parts += [counted(outcomes["errors"], "error")] * bool(outcomes["errors"])
        text = f"{counted(earlier + done, 'record')}: {', '.join(parts)}."
        text += f" Kept {earlier:,} from earlier runs." if earlier else ""
        text += f" Wrote {done:,} in {seconds:.1f} s, {_rate(done, seconds)}." if done else ""
        print(text, file=sys.stderr)
    if sweep.first_error:
        warn("the first error is on line {}: {}".format(*sweep.first_error))


def _rate(count: int, seconds: float) -> str:
    rate = count / max(seconds, 1e-3)
    return f"{rate:,.0f} a second" if rate >= 10 else f"{rate:.2g} a second"
