"""A league at the prompt."""

import sys
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from draftgame.cli.output import print_block, print_table, say, warn
from draftgame.cli.terminal.commands import LEAGUE_COMMANDS
from draftgame.cli.terminal.panel import Panel
from draftgame.cli.terminal.session import Session
from draftgame.engines.league.advice import Advice
from draftgame.files.saved.leagues import SavedLeague, Taken
from draftgame.live.feeds.paste import with_pasted
from draftgame.live.feeds.picks_file import with_picks_from
from draftgame.live.league.adviser import LeagueAdviser
from draftgame.live.league.follower import Follower
from draftgame.live.league.lookup import matches
from draftgame.live.saving import SoloDraft
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.league.league import check_seat, free_agents, turns_of
from draftgame.model.league.order import whole
from draftgame.model.league.rules import Unlisted, identify
from draftgame.model.text import counted, safe
from draftgame.report import league_tables as tables
from draftgame.report.league_wording import advice_headline, advice_progress, assumptions

if TYPE_CHECKING:
    from prompt_toolkit.completion import Completer

Live = SoloDraft[SavedLeague, LeagueAdviser]
_OPTIONS_SHOWN = 5
_FEWEST_LETTERS = 2


class LeagueSession(Session[SavedLeague, LeagueAdviser]):
    """While a feed is followed, its picks come in behind the prompt."""

    commands = LEAGUE_COMMANDS

    def run(self) -> None:
        self._follower = Follower(self._live, self._thinker)
        try:
            super().run()
        finally:
            self._follower.stop()

    def _greet(self) -> None:
        saved = self._live.saved
        league, seat = saved.league, saved.wishes.seat
        size = f"{counted(league.seats, 'team')}, {counted(len(league.order), 'pick')}."
        who = (
            f"You are {saved.names[seat - 1]}." if seat else "The advice is for whoever is picking."
        )
        how = "The computer plays the others." if saved.engine_sides else "You enter every pick."
        say(f"{size} {who} {'The picks come from Sleeper.' if saved.feed else how}")
        say("Type a few letters of a name and press Enter, or type help.", "dim")
        self._has_told_basis = False
        if league.is_over:
            self._conclude()

    def _ask(self) -> None:
        if not self._has_told_basis and self._live.saved.side is not None:
            self._has_told_basis = True
            if notes := assumptions(self._advice())[1:]:
                say("\n".join(notes), "dim")
        super()._ask()

    def _panel(self) -> Panel:
        live = self._live
        with live.lock:
            saved, advice, is_thinking = live.saved, live.adviser.advice, live.is_thinking
        league, freshness = saved.league, self._follower.freshness
        if league.turn is None or saved.side is None:
            return Panel("The draft is over.", "", "", "undo, standings or quit> ")
        turn = (
            f"Pick {tables.pick_label(league, league.turn)}, {league.turn} of {len(league.order)}"
        )
        lines = [turn + ("  (thinking)" if is_thinking else "")]
        if freshness:
            last = saved.played and f"Last: {_told(saved, len(saved.played) - 1)} "
            lines.insert(0, safe(f"{last or ''}{freshness.text}"))
        headline = advice_headline(advice) if advice else ""
        top = advice and replace(advice, options=advice.options[:_OPTIONS_SHOWN])
        return Panel(
            "\n".join(lines),
            safe(f"Stopped: {live.failure}") if live.failure else headline,
            tables.options_table(top) if top else "",
            safe(f"{saved.names[saved.side]} picks> "),
        )

    def _completer(self) -> "Completer":
        from draftgame.cli.terminal.completion import LeagueCompleter

        return LeagueCompleter(self._live)

    def _progress(self) -> str | None:
        advice = self._live.adviser.advice
        return advice_progress(advice) if advice else None

    def _told(self, turn: int) -> str:
        return _told(self._live.saved, turn)

    def _name(self, step: Taken) -> str:
        return str(step)

    def _conclude(self) -> None:
        say("\nThe draft is over.\n", "bold")
        if self._live.saved.wishes.seat:
            self._do_team("")
            say()
        self._do_standings("")

    def _find(self, text: str) -> Taken:
        """A whole name, or the one free player whom the letters begin."""
        if not text:
            raise InputError("a name is missing; type help to see where it goes")
        league = self._live.saved.league
        try:
            agent = identify(league.pool, text)
        except InputError:
            # A script's slip is an error, since nobody is there to see what was made of it.
            found = matches(league, text, slips=False) or matches(
                league, text, slips=sys.stdin.isatty()
            )
            found = [agent for agent in found if agent in set(free_agents(league))] or found
            if not found:
                raise
            if len(found) > 1 or len(text) < _FEWEST_LETTERS:
                names = listed(map(league.pool.names.__getitem__, found), limit=6)
                raise InputError(
                    f"{quoted(text)} could be {names}; type more of the name"
                ) from None
            agent = found[0]
        return agent if isinstance(agent, Unlisted) else league.pool.names[agent]

    def _advice(self) -> Advice:
        """What is on show. Someone on the clock is not kept waiting for better."""
        return self._wait_until(lambda: self._live.adviser.advice)

    def _do_unlisted(self, name: str) -> None:
        self._check_open()
        with self._paused():
            self._live.play(Unlisted(name) if name else Unlisted())

    def _do_best(self, _: str) -> None:
        self._check_open()
        advice = self._advice()
        if advice.seat != advice.league.to_move:
            raise InputError("it is not your turn; type the name of the player who was taken")
        with self._paused():
            self._live.play(advice.pick or Unlisted())

    def _do_top(self, _: str) -> None:
        advice = self._advice()
        self._print(tables.options_table(advice), advice_headline(advice))
        say("\n".join(assumptions(advice)), "dim")

    def _do_plan(self, _: str) -> None:
        self._print(tables.plan_table(self._advice()), "There is no later pick to plan.")

    def _do_team(self, seat: str) -> None:
        saved = self._live.saved
        shown = check_seat(saved.league, seat or saved.wishes.seat or saved.league.to_move or 1)
        left = counted(len(turns_of(saved.league, shown)), "pick")
        self._print(
            tables.roster_table(saved.league, shown), f"Seat {shown} has nobody yet, and {left}."
        )

    def _do_board(self, _: str) -> None:
        saved = self._live.saved
        rows = [
            [
                tables.pick_label(saved.league, pick.turn) if pick.turn else "",
                saved.names[pick.seat - 1],
                f"{pick.agent}{' (keeper)' if pick.keeper else ''}",
                tables.position_label(saved.league, pick.agent)
                if isinstance(pick.agent, str)
                else "unlisted",
            ]
            for pick in saved.league.history
        ]
        print_table([["Pick", "Team", "Player", ""], *rows], "><<<")

    def _do_standings(self, _: str) -> None:
        print_block(tables.standings_table(self._live.saved.league))

    def _do_avoid(self, name: str) -> None:
        self._mark(name, "avoid", "Avoided")

    def _do_prefer(self, name: str) -> None:
        self._mark(name, "prefer", "Preferred")

    def _mark(self, text: str, mark: str, title: str) -> None:
        live = self._live
        if text:
            name = self._find(text)
            if isinstance(name, Unlisted):
                raise InputError(f"say whom: {mark} NAME")
            with self._paused():
                wishes = live.saved.wishes
                wishes = wishes.marking(name, None if name in getattr(wishes, mark) else mark)
                live.keep(replace(live.saved, wishes=wishes))
        say(f"{title}: {', '.join(getattr(live.saved.wishes, mark)) or 'nobody'}.")

    def _do_fix(self, text: str) -> None:
        self._amend(text, lambda saved, turn, name: saved.corrected(turn, self._find(name)))

    def _do_insert(self, text: str) -> None:
        self._amend(text, lambda saved, turn, name: saved.inserting(turn, self._find(name)))

    def _do_remove(self, text: str) -> None:
        self._amend(text, lambda saved, turn, _: saved.removing(turn))

    def _amend(self, text: str, change: Callable[[SavedLeague, int, str], SavedLeague]) -> None:
        """Changes the pick that the text begins with. A name may follow it."""
        label, _, name = text.partition(" ")
        with self._paused():
            turn = _turn_at(self._live.saved, label)
            self._live.keep(saved := change(self._live.saved, turn, name.strip()))
        say(_told(saved, turn) if turn < len(saved.played) else "Removed the last pick.", "bold")
        self._reach(len(saved.played))

    def _do_paste(self, path: str) -> None:
        live, text = self._live, ""
        if not path:
            say("Paste the site's list of picks, and then type end on a line of its own.", "dim")
            text = "".join(self._lines_until("end"))
        elif path == "-":
            raise InputError("type paste alone, and then paste the picks")
        with self._paused():
            league = live.saved.league
            pasted = (
                with_picks_from(league, self._path(path)) if path else with_pasted(league, text)
            )
            live.keep(live.saved.advanced(pasted.league))
        for warning in pasted.warnings:
            warn(warning)
        say(f"Added {counted(len(pasted.added), 'pick')}.")
        self._reach(len(live.saved.played))

    def _print(self, table: str, otherwise: str) -> None:
        (print_block if table else say)(table or otherwise)


def _turn_at(saved: SavedLeague, label: str) -> int:
    """The turn played at `2.05`, or at an overall number."""
    number, dot, place = label.partition(".")
    teams = saved.league.seats
    overall = whole(number, "a pick, such as 2.05 or 17,", 1, len(saved.league.order))
    if dot:
        overall = (overall - 1) * teams + whole(place, "a pick's place in its round", 1, teams)
    if overall not in saved.turns[: len(saved.played)]:
        raise InputError(f"no pick was made at {label}; type board to list them")
    return saved.turns.index(overall)


def _told(saved: SavedLeague, turn: int) -> str:
    league, agent = saved.league, saved.played[turn]
    what = tables.position_label(league, agent) if isinstance(agent, str) else "not in the pool"
    team = saved.names[saved.side_at(turn)]
    return f"{tables.pick_label(league, saved.turns[turn])} {team} took {agent} ({what})."
