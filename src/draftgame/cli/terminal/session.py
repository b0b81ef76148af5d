"""The loop at the prompt: what was typed, the command that it is, and what follows from it."""

import os
import shlex
import sys
from collections.abc import Callable
from functools import partial

from draftgame.cli.options import row_count
from draftgame.cli.output import is_terminal, print_block, print_table, print_teams, say, warn
from draftgame.cli.progress import live_status
from draftgame.cli.terminal.commands import COMMANDS, parse
from draftgame.cli.terminal.lookup import find_step
from draftgame.cli.terminal.panel import Live, Panel, panel
from draftgame.cli.terminal.review import print_review
from draftgame.engines.result import Result
from draftgame.live.thinker import Thinker
from draftgame.model.choices import taken_name
from draftgame.model.draft import Draft, moves, position_of
from draftgame.model.errors import InputError, quoted
from draftgame.model.names import nearest
from draftgame.model.pool import name_of
from draftgame.model.text import counted, safe
from draftgame.report.tables import cost_column, line_table, ranking_table
from draftgame.report.wording import action, ending, progress_line

ENGINE_SIDES: dict[str, set[int]] = {"alice": {0}, "bob": {1}, "both": {0, 1}, "none": set()}
_TOP = 20


def is_interactive() -> bool:
    """Whether the prompt can redraw itself. If not, it waits for each turn's thinking to end."""
    return sys.stdin.isatty() and is_terminal(sys.stdout)


class Session:
    """Each command of the prompt is the method `_do_COMMAND`."""

    def __init__(self, live: Live) -> None:
        self._live, self._names, self._thinker = live, live.saved.names, Thinker()
        self._paused = partial(self._thinker.turning_to, live)
        self._announced = len(live.saved.played)
        self._lines_read = 0
        self._printed: Panel | None = None
        self._finished = False
        self._read: Callable[[], str] = self._read_plainly
        if is_interactive():
            from draftgame.cli.terminal.prompt import Prompt

            self._read = Prompt(live)

    @property
    def _draft(self) -> Draft:
        return self._live.saved.draft

    def run(self) -> None:
        """Plays until the last turn, `quit`, or the end of the input."""
        try:
            with self._paused():
                self._greet()
            while not self._finished:
                if self._live.engine_to_move or self._has_new_turn():
                    self._wait_until(self._has_new_turn)
                    self._announce()
                else:
                    self._ask()
        except KeyboardInterrupt:
            if self._live.engine_to_move:
                say(panel(self._live).headline, "bold")
            raise
        finally:
            self._thinker.close()
            self._say_goodbye()

    def _greet(self) -> None:
        draft = self._draft
        size = f"{counted(len(draft.pool), 'agent')}, {counted(len(draft.pool.slots), 'slot')}"
        say(f"{size}, {counted(len(draft.turns), 'turn')}. {self._who_plays()}")
        say("Type a few letters of a name and press Enter, or type help.", "dim")
        if any(position_of(draft).owned):
            say()
            self._do_teams("")
        if draft.is_over:
            say()
            say(ending(draft, self._names), "bold")

    def _say_goodbye(self) -> None:
        if self._live.file is not None:
            purpose = "reopen it" if self._draft.is_over else "resume"
            command = shlex.join(["draftgame", "play", str(self._live.file.path)])
            print(f"\nSaved. To {purpose}: {safe(command)}")

    def _who_plays(self) -> str:
        sides = [self._names[side] for side in sorted(self._live.saved.engine_sides)]
        return f"The engine plays {' and '.join(sides)}." if sides else "You enter every turn."

    def _ask(self) -> None:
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
            self._wait_until(lambda: not self._live.is_thinking)
        finally:
            shown = panel(self._live)
            parts = [shown.question] if shown == self._printed else filter(None, shown)
            print(*parts, sep="\n", end="", flush=True)
            self._printed = shown
        line = sys.stdin.readline()
        self._lines_read += 1
        if not (line and sys.stdin.isatty()):
            print(safe(line.rstrip("\r\n")))
        if not line:
            raise EOFError
        return line

    def _wait_until(self, is_ready: Callable[[], object]) -> None:
        live = self._live
        with live_status() as update, live.lock:
            while not is_ready():
                if live.failure:
                    raise InputError(live.failure)
                if update and (answer := live.adviser.studies[live.saved.played].answer):
                    update(progress_line(answer))
                live.lock.wait(0.1)

    def _suggested(self) -> Result:
        """The answer on show. Someone on the clock is not kept waiting for a better one."""
        self._check_open()
        study = self._live.adviser.studies[self._live.saved.played]
        self._wait_until(lambda: study.result)
        assert study.result
        return study.result

    def _check_open(self) -> None:
        if self._draft.is_over:
            raise InputError("the draft is over; type undo to go back")

    def _has_new_turn(self) -> bool:
        return self._announced < len(self._live.saved.played)

    def _announce(self) -> None:
        """Tells of the next turn that was played, and of its cost if it is a proven mistake."""
        saved, turn, pool, remark = self._live.saved, self._announced, self._draft.pool, ""
        (move,) = moves(saved.draft, [position_of(saved.draft).turns[turn]], [saved.played[turn]])
        studies = self._live.adviser.studies
        # Only what was known before the turn counts, so that a script's output never varies.
        known = studies[saved.played[:turn]].value_of(saved.played[turn])
        verdict = studies.verdict(saved, turn) if known and known.proven else None
        if verdict and verdict.proven and verdict.better:
            cost, better = cost_column(pool, [verdict.cost])[0], name_of(pool, verdict.better[0])
            remark = f" That costs {cost}; {better} was best."
        played = action(saved.at(turn).draft, move.agent, move.slot, done=True)
        say(f"{turn + 1:,}. {self._names[saved.side_at(turn)]} {played}.{remark}", "bold")
        self._reach(turn + 1)

    def _reach(self, turn: int) -> None:
        self._announced = turn
        if turn == len(self._draft.turns):
            self._finished = True
            say(f"\n{ending(self._draft, self._names)}\n", "bold")
            self._do_teams("")
            say()
            self._do_review("")

    def _travel(self, command: Callable[[], None], words: str) -> None:
        with self._paused():
            command()
        now = len(self._live.saved.played)
        passed = self._live.saved.steps[min(now, self._announced) : max(now, self._announced)]
        say(f"{words} {', '.join(taken_name(self._draft.pool, agent) for agent, _ in passed)}.")
        self._reach(now)

    def _do_pick(self, text: str) -> None:
        if not text:
            raise InputError("say whom: pick NAME")
        self._check_open()
        try:
            step = find_step(text, self._draft)
        except InputError as error:
            if str(error).startswith("nobody") and (close := nearest(text, COMMANDS)):
                raise InputError(
                    f"nobody is named {quoted(text)}; did you mean {close[0]}?"
                ) from None
            raise
        with self._paused():
            self._live.play(step)

    def _do_best(self, _: str) -> None:
        self._suggested()
        with self._paused():
            self._live.play_suggested()

    def _do_undo(self, _: str) -> None:
        if self._announced and not any(map(self._live.is_manual, range(self._announced))):
            raise InputError(
                "there is nothing to undo; "
                "the engine played every turn, so first type 'engine none'"
            )
        self._travel(self._live.undo, "Took back")

    def _do_redo(self, _: str) -> None:
        self._travel(self._live.redo, "Played again:")

    def _do_top(self, count: str) -> None:
        shown = row_count(count) if count else _TOP
        if ranking := self._live.adviser.studies[self._live.saved.played].picks:
            print_block(ranking_table(ranking, shown))
        else:
            say("The draft is over." if self._draft.is_over else "No pick is valued yet.")

    def _do_teams(self, _: str) -> None:
        print_teams(self._draft.pool, self._draft.teams, self._names)

    def _do_line(self, _: str) -> None:
        result = self._suggested()
        print_block(line_table(result, self._names))
        say()
        print_teams(self._draft.pool, result.teams, self._names)

    def _do_review(self, _: str) -> None:
        live = self._live
        if not live.saved.played:
            say("No turn has been played, so there is nothing to review.")
            return
        with self._paused(), live_status() as update:
            verdicts = live.adviser.review(
                live.saved, live.seconds, lambda n: update and update(f"reviewing turn {n + 1:,}")
            )
        print_review(live.saved, verdicts)
        self._printed = None

    def _do_engine(self, sides: str) -> None:
        choices = {name.casefold(): {side} for side, name in enumerate(self._names)}
        chosen = (choices | ENGINE_SIDES).get(sides.casefold())
        if chosen is None:
            raise InputError("say which side the engine plays: engine alice, bob, both or none")
        with self._paused():
            self._live.seat(self._names, frozenset(chosen))
        say(self._who_plays())

    def _do_save(self, path: str) -> None:
        if path:
            self._live.save_as(os.path.expanduser(path.strip("'\"")))  # noqa: PTH111 - Path raises
        else:
            self._live.keep(self._live.saved)
        if self._live.file is not None:
            say(f"Saved in {self._live.file.path}")

    def _do_help(self, _: str) -> None:
        name = "NAME@SLOT" if self._draft.rules.commit else "NAME"
        rows = [["Type", "To"], [name, "record a turn; a few letters will do, and Tab completes"]]
        rows += [["unlisted", "record a turn spent on somebody who is not in the pool"]]
        rows += [[f"{word} {argument}", meaning] for word, (argument, meaning) in COMMANDS.items()]
        print_table(rows)

    def _do_quit(self, _: str) -> None:
        self._finished = True
