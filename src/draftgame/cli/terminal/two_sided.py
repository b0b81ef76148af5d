"""A draft of two sides at the prompt."""

from typing import TYPE_CHECKING

from draftgame.cli.options import row_count
from draftgame.cli.output import print_block, print_teams, say
from draftgame.cli.progress import live_status
from draftgame.cli.terminal.commands import COMMANDS
from draftgame.cli.terminal.lookup import find_step
from draftgame.cli.terminal.panel import Panel, panel
from draftgame.cli.terminal.review import print_review
from draftgame.cli.terminal.session import Session
from draftgame.engines.result import Result
from draftgame.files.saved.drafts import SavedDraft
from draftgame.live.exact import ExactAdviser
from draftgame.model.choices import taken_name
from draftgame.model.draft import Draft, moves, position_of
from draftgame.model.errors import InputError
from draftgame.model.pool import name_of
from draftgame.model.position import Step
from draftgame.model.text import counted
from draftgame.report.tables import cost_column, line_table, ranking_table
from draftgame.report.wording import action, ending, progress_line

if TYPE_CHECKING:
    from prompt_toolkit.completion import Completer

ENGINE_SIDES: dict[str, set[int]] = {"alice": {0}, "bob": {1}, "both": {0, 1}, "none": set()}
_TOP = 20


class TwoSidedSession(Session[SavedDraft, ExactAdviser]):
    """It ends with a review of what each turn cost."""

    commands = COMMANDS
    freeing_the_engine = ", so first type 'engine none'"

    @property
    def _draft(self) -> Draft:
        return self._live.saved.draft

    @property
    def _names(self) -> tuple[str, ...]:
        return self._live.saved.names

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

    def _who_plays(self) -> str:
        sides = [self._names[side] for side in sorted(self._live.saved.engine_sides)]
        return f"The engine plays {' and '.join(sides)}." if sides else "You enter every turn."

    def _panel(self) -> Panel:
        return panel(self._live)

    def _completer(self) -> "Completer":
        from draftgame.cli.terminal.completion import NameCompleter

        return NameCompleter(self._live)

    def _progress(self) -> str | None:
        answer = self._live.adviser.studies[self._live.saved.played].answer
        return progress_line(answer) if answer else None

    def _told(self, turn: int) -> str:
        """With its cost, if it is a proven mistake."""
        saved, pool, remark = self._live.saved, self._draft.pool, ""
        (move,) = moves(saved.draft, [position_of(saved.draft).turns[turn]], [saved.played[turn]])
        studies = self._live.adviser.studies
        # Only what was known before the turn counts, so that a script's output never varies.
        known = studies[saved.played[:turn]].value_of(saved.played[turn])
        verdict = studies.verdict(saved, turn) if known and known.proven else None
        if verdict and verdict.proven and verdict.better:
            cost, better = cost_column(pool, [verdict.cost])[0], name_of(pool, verdict.better[0])
            remark = f" That costs {cost}; {better} was best."
        played = action(saved.at(turn).draft, move.agent, move.slot, done=True)
        return f"{turn + 1:,}. {self._names[saved.side_at(turn)]} {played}.{remark}"

    def _name(self, step: Step) -> str:
        return taken_name(self._draft.pool, step[0])

    def _conclude(self) -> None:
        say(f"\n{ending(self._draft, self._names)}\n", "bold")
        self._do_teams("")
        say()
        self._do_review("")

    def _find(self, text: str) -> Step:
        return find_step(text, self._draft)

    def _ways_to_pick(self) -> list[list[str]]:
        (name, how), *_ = super()._ways_to_pick()
        return [
            [f"{name}@SLOT" if self._draft.rules.commit else name, how],
            ["unlisted", "record a turn spent on somebody who is not in the pool"],
        ]

    def _suggested(self) -> Result:
        """The answer on show. Someone on the clock is not kept waiting for a better one."""
        self._check_open()
        study = self._live.adviser.studies[self._live.saved.played]
        return self._wait_until(lambda: study.result)

    def _do_best(self, _: str) -> None:
        self._suggested()
        with self._paused():
            self._live.play_suggested()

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
