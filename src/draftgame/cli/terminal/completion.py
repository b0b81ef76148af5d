"""The menus that complete names and commands at the prompt."""

import re
from collections.abc import Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from draftgame.cli.terminal.commands import COMMANDS, LEAGUE_COMMANDS, Commands, parse
from draftgame.cli.terminal.lookup import candidates, find_step
from draftgame.cli.terminal.panel import Live
from draftgame.files.saved.leagues import SavedLeague
from draftgame.live.league.adviser import LeagueAdviser
from draftgame.live.league.lookup import matches
from draftgame.live.saving import SoloDraft
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError
from draftgame.model.league.league import free_agents
from draftgame.model.pool import name_of, speller
from draftgame.model.text import safe
from draftgame.report.league_tables import position_label
from draftgame.report.tables import best_cells

_COMPLETIONS_SHOWN = 30
_BEFORE_A_NAME = re.compile(r"(?i)(?:pick|avoid|prefer|(?:fix|insert)\s+\S+)\s+")


class NameCompleter(Completer):
    """Completes free agents, with what each is worth; then commands; after `@`, slots."""

    def __init__(self, live: Live) -> None:
        self._live = live

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
        text, draft = document.text_before_cursor.lstrip(), self._live.saved.draft
        if not text and not complete_event.completion_requested:
            return
        command, argument = parse(text, draft.pool)
        if draft.rules.commit and command == "pick" and "@" in argument:
            yield from self._slots(argument, draft)
        elif not draft.is_over:
            yield from self._agents(argument if command == "pick" else text, draft, -len(text))
        yield from _commands(text, COMMANDS)

    def _agents(self, text: str, draft: Draft, start: int) -> Iterator[Completion]:
        study, spell = self._live.adviser.studies[position_of(draft).steps], speller(draft.pool)
        agents = candidates(text, draft)[:_COMPLETIONS_SHOWN]
        values = {pick.agent: pick for pick in study.picks or ()}
        for agent, role, cell in zip(agents, *best_cells(draft, agents), strict=True):
            name = name_of(draft.pool, agent)
            facts = [] if cell is None else [f"{role} {spell(cell)}"]
            value = values.get(name)
            # An estimate that sits on a bound says only that the pick has not been looked at.
            if value and (value.proven or value.score not in (value.lower, value.upper)):
                facts.append(f"score {'' if value.proven else '~'}{spell(value.score)}")
            typed = name if parse(name, draft.pool) == ("pick", name) else f"pick {name}"
            yield Completion(typed, start, display=safe(name), display_meta=safe(", ".join(facts)))

    def _slots(self, text: str, draft: Draft) -> Iterator[Completion]:
        name, _, typed = text.rpartition("@")
        for slot in (*draft.pool.slots, "bench"):
            if slot.casefold().startswith(typed.casefold()):
                try:
                    find_step(f"{name}@{slot}", draft)
                except InputError:
                    continue
                yield Completion(slot, -len(typed), display=safe(slot))


class LeagueCompleter(Completer):
    """Completes free players, the next due first and despite a slip; then commands."""

    def __init__(self, live: SoloDraft[SavedLeague, LeagueAdviser]) -> None:
        self._live = live

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
        line, league = document.text_before_cursor.lstrip(), self._live.saved.league
        command, pool = _BEFORE_A_NAME.match(line), league.pool
        text, free = line[command.end() if command else 0 :], set(free_agents(league))
        is_name = command or parse(line, pool, LEAGUE_COMMANDS)[0] == "pick"
        if is_name and (text or complete_event.completion_requested):
            for agent in [row for row in matches(league, text) if row in free][:_COMPLETIONS_SHOWN]:
                name, details = pool.names[agent], pool.details[agent]
                facts = filter(None, [position_label(league, name), details.club, details.injury])
                is_plain = command or parse(name, pool, LEAGUE_COMMANDS) == ("pick", name)
                typed = name if is_plain else f"pick {name}"
                yield Completion(typed, -len(text), safe(name), safe(", ".join(facts)))
        yield from _commands(line, LEAGUE_COMMANDS)


def _commands(text: str, commands: Commands) -> Iterator[Completion]:
    for word, (_, meaning) in commands.items():
        if text and word.startswith(text.casefold()):
            yield Completion(word, -len(text), display_meta=meaning)
