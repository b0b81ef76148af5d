"""The prompt on a terminal: suggestions that update while it waits, and name completion."""

import textwrap
from collections.abc import Iterator

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, ThreadedCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples

from draftgame.cli.terminal.commands import COMMANDS, parse
from draftgame.cli.terminal.lookup import candidates, find_step
from draftgame.cli.terminal.panel import Live, Panel, panel
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError
from draftgame.model.pool import name_of, speller
from draftgame.model.text import safe
from draftgame.report.tables import best_cells

_COMPLETIONS_SHOWN = 30


class Prompt:
    """Reads one line each time it is called."""

    def __init__(self, live: Live) -> None:
        self._live = live
        self._shown: tuple[int, Panel] | None = None
        self._session: PromptSession[str] = PromptSession(
            self._message,
            completer=ThreadedCompleter(NameCompleter(live)),
            reserve_space_for_menu=6,
            refresh_interval=0.15,
        )

    def __call__(self) -> str:
        return self._session.prompt()

    def _message(self) -> StyleAndTextTuples:
        if self._shown is None or self._shown[0] != self._live.news:
            self._shown = self._live.news, panel(self._live)
        turn, headline, picks, question = self._shown[1]
        columns = max(20, self._session.output.get_size().columns - 1)
        parts = [("dim", turn), ("bold", textwrap.fill(headline, columns)), ("", picks)]
        return [*((style, f"{text}\n") for style, text in parts if text), ("bold", question)]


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
        for word, (_, meaning) in COMMANDS.items():
            if text and word.startswith(text.casefold()):
                yield Completion(word, -len(text), display_meta=meaning)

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
