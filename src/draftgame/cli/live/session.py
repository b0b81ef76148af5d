"""The loop of a live draft: whose turn it is, what was typed, and what follows from it."""

import os
import shlex
import sys
from collections.abc import Callable

from draftgame.cli.live.adviser import Advice, Adviser
from draftgame.cli.live.commands import COMMANDS, parse
from draftgame.cli.live.lookup import Lookup
from draftgame.cli.live.panel import panel
from draftgame.cli.live.record import Record
from draftgame.cli.live.review import print_review
from draftgame.cli.options import row_count
from draftgame.cli.output import is_terminal, print_block, print_table, print_teams, say, warn
from draftgame.cli.progress import live_status
from draftgame.engines.result import Interrupted, Ranking, Result, outcome_of
from draftgame.model.draft import Draft, position_of, with_steps
from draftgame.model.errors import InputError, quoted
from draftgame.model.names import nearest
from draftgame.model.order import SIDE_NAMES, SideName
from draftgame.model.rules import loss
from draftgame.model.text import counted, safe
from draftgame.report.tables import cost_column, line_table, ranking_table
from draftgame.report.wording import action, ending, headline, progress_line

ENGINE_SIDES: dict[str, frozenset[SideName]] = {
    "alice": frozenset({"alice"}),
    "bob": frozenset({"bob"}),
    "both": frozenset(SIDE_NAMES),
    "none": frozenset(),
}
_TOP = 20


class Session:
    """Each command of the prompt is the method `_do_COMMAND`."""

    def __init__(self, record: Record, adviser: Adviser) -> None:
        self._record, self._adviser, self._names = record, adviser, record.saved.names
        self._lookup = Lookup(record.draft)
        self._lines_read = 0
        self._printed: Advice | None = None
        self._finished = False
        self._read: Callable[[], str] = self._read_plainly
        if sys.stdin.isatty() and is_terminal(sys.stdout):
            from draftgame.cli.live.prompt import Prompt

            self._read = Prompt(adviser, self._lookup, self._names)

    @property
    def _draft(self) -> Draft:
        return self._record.draft

    def run(self) -> None:
        """Plays until the last turn, `quit`, or the end of the input."""
        self._greet()
        try:
            while not self._finished:
                if self._draft.to_move in self._record.saved.engine_sides:
                    self._play(self._solve())
                else:
                    self._ask()
        except Interrupted as interrupted:
            so_far = interrupted.result
            if isinstance(so_far, Result) and so_far.draft == self._draft:
                say(headline(so_far, tuple(self._names.values())), "bold")
            raise
        finally:
            self._adviser.stop()
            self._say_goodbye()

    def _greet(self) -> None:
        draft = self._draft
        size = f"{counted(len(draft.pool), 'agent')}, {counted(len(draft.pool.slots), 'slot')}"
        say(f"{size}, {counted(len(draft.turns), 'turn')}. {self._who_plays()}")
        say("Type a few letters of a name and press Enter, or type help.", "dim")
        if any(draft._owned.values()):
            say()
            self._do_teams("")
        if draft.is_over:
            say()
            say(ending(draft, tuple(self._names.values())), "bold")

    def _say_goodbye(self) -> None:
        if self._record.file is not None:
            purpose = "reopen it" if self._draft.is_over else "resume"
            command = shlex.join(["draftgame", "play", str(self._record.file.path)])
            print(f"\nSaved. To {purpose}: {safe(command)}")

    def _who_plays(self) -> str:
        sides = [
            self._names[side] for side in SIDE_NAMES if side in self._record.saved.engine_sides
        ]
        return f"The engine plays {' and '.join(sides)}." if sides else "You enter every turn."

    def _ask(self) -> None:
        self._adviser.think(self._draft)
        say()
        try:
            line = self._read()
        except EOFError:
            self._finished = True
            return
        if not line.strip():
            return
        command, argument = parse(line, self._draft.pool)
        try:
            getattr(self, f"_do_{command}")(argument)
        except InputError as error:
            if not sys.stdin.isatty():
                # Going on would hand each later line of a script to the wrong turn.
                raise InputError(f"standard input, line {self._lines_read}: {error}") from None
            warn(str(error), label="error")

    def _read_plainly(self) -> str:
        """Without a terminal to redraw, waits for the suggestions and prints them once."""
        try:
            self._adviser.wait()
        finally:
            advice = self._adviser.advice
            shown = panel(advice, self._names)
            parts = [shown.question] if advice is self._printed else filter(None, shown)
            print(*parts, sep="\n", end="", flush=True)
            self._printed = advice
        line = sys.stdin.readline()
        self._lines_read += 1
        if not (line and sys.stdin.isatty()):
            print(safe(line.rstrip("\r\n")))
        if not line:
            raise EOFError
        return line

    def _solve(self) -> Result:
        with live_status() as update:
            progress = (lambda result: update(progress_line(result))) if update else None
            return self._adviser.solve(self._draft, self._adviser.time_limit, progress)

    def _suggested(self) -> Result:
        """The answer on show. Someone on the clock is not kept waiting for a better one."""
        if self._draft.is_over:
            raise InputError("the draft is over; type undo to go back")
        return self._adviser.known(self._draft) or self._solve()

    def _play(self, result: Result) -> None:
        self._advance(with_steps(self._draft, (*self._draft._steps, result._steps[0])))

    def _advance(self, after: Draft) -> None:
        before = self._draft
        (move,) = after.history[len(before._steps) :]
        remark = self._cost_of(move.agent, move.slot)
        self._record.advance(after)
        played = action(before, move.agent, move.slot, done=True)
        say(f"{len(after._steps):,}. {self._names[move.side]} {played}.{remark}", "bold")
        if after.is_over:
            self._close()

    def _cost_of(self, agent: str, slot: str | None) -> str:
        """A remark on a turn that is about to be played, if it is proven to be a mistake."""
        draft, advice = self._draft, self._adviser.advice
        answer, ranking = advice.answer, advice.picks
        if not (answer and answer.proven and ranking and advice.draft._steps == draft._steps):
            return ""
        played = next(pick for pick in ranking if pick.agent == agent)
        if not played.proven or played.slot != slot or outcome_of(played) == outcome_of(ranking[0]):
            return ""
        cost = loss(position_of(draft).side or 0, outcome_of(ranking[0]), outcome_of(played))
        return f" That costs {cost_column(draft.pool, [cost])[0]}; {ranking[0].agent} was best."

    def _close(self) -> None:
        self._finished = True
        say()
        say(ending(self._draft, tuple(self._names.values())), "bold")
        say()
        self._do_teams("")
        say()
        self._do_review("")

    def _do_pick(self, text: str) -> None:
        if not text:
            raise InputError("say whom: pick NAME")
        if self._draft.is_over:
            raise InputError("the draft is over; type undo to go back")
        try:
            after = self._lookup.pick(text, self._draft)
        except InputError as error:
            if str(error).startswith("nobody") and (close := nearest(text, COMMANDS)):
                raise InputError(
                    f"nobody is named {quoted(text)}; did you mean {close[0]}?"
                ) from None
            raise
        self._advance(after)

    def _do_best(self, _: str) -> None:
        answer = self._adviser.advice.answer
        if isinstance(answer, Ranking):
            best = answer[0]
            slot = (best.slot or "bench") if self._draft.rules.commit else None
            self._advance(self._draft.pick(self._draft.pool.index(best.agent), slot))
        else:
            self._play(self._suggested())

    def _do_undo(self, _: str) -> None:
        before = self._draft
        self._record.undo()
        say(f"Took back {', '.join(m.agent for m in before.history[len(self._draft._steps) :])}.")

    def _do_redo(self, _: str) -> None:
        played = len(self._draft._steps)
        self._record.redo()
        say(f"Played again: {', '.join(move.agent for move in self._draft.history[played:])}.")
        if self._draft.is_over:
            self._close()

    def _do_top(self, count: str) -> None:
        shown = row_count(count) if count else _TOP
        if ranking := self._adviser.advice.picks:
            print_block(ranking_table(ranking, shown))
        else:
            say("The draft is over." if self._draft.is_over else "No pick is valued yet.")

    def _do_teams(self, _: str) -> None:
        print_teams(self._draft.pool, self._draft.teams, tuple(self._names.values()))

    def _do_line(self, _: str) -> None:
        result = self._suggested()
        print_block(line_table(result, tuple(self._names.values())))
        say()
        print_teams(self._draft.pool, result.teams, tuple(self._names.values()))

    def _do_review(self, _: str) -> None:
        print_review(self._draft, self._adviser, self._names)

    def _do_engine(self, sides: str) -> None:
        choices = {self._names[side].casefold(): ENGINE_SIDES[side] for side in SIDE_NAMES}
        chosen = (choices | ENGINE_SIDES).get(sides.casefold())
        if chosen is None:
            raise InputError("say which side the engine plays: engine alice, bob, both or none")
        self._record.hand_over(chosen)
        say(self._who_plays())

    def _do_save(self, path: str) -> None:
        if path:
            self._record.save_as(os.path.expanduser(path.strip("'\"")))  # noqa: PTH111 - Path raises
        else:
            self._record.save()
        if self._record.file is not None:
            say(f"Saved in {self._record.file.path}")

    def _do_help(self, _: str) -> None:
        name = "NAME@SLOT" if self._draft.rules.commit else "NAME"
        rows = [["Type", "To"], [name, "record a turn; a few letters will do, and Tab completes"]]
        rows += [[f"{word} {argument}", meaning] for word, (argument, meaning) in COMMANDS.items()]
        print_table(rows)

    def _do_quit(self, _: str) -> None:
        self._finished = True
