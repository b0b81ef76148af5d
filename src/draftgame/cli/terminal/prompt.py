"""The prompt on a terminal: suggestions that update while it waits, and name completion."""

import textwrap
import time
from collections.abc import Callable

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import Completer, ThreadedCompleter
from prompt_toolkit.formatted_text import StyleAndTextTuples

from draftgame.cli.terminal.panel import Panel


class Prompt:
    """Reads one line each time it is called. The `panel` is drawn anew whenever `news` changes."""

    def __init__(
        self, panel: Callable[[], Panel], news: Callable[[], int], completer: Completer
    ) -> None:
        self._panel, self._news = panel, news
        self._shown: tuple[object, Panel] | None = None
        self._session: PromptSession[str] = PromptSession(
            self._message,
            completer=ThreadedCompleter(completer),
            reserve_space_for_menu=6,
            refresh_interval=0.15,
        )

    def __call__(self) -> str:
        return self._session.prompt()

    def _message(self) -> StyleAndTextTuples:
        moment = self._news(), int(time.monotonic())  # A feed's age changes with no news.
        if self._shown is None or self._shown[0] != moment:
            self._shown = moment, self._panel()
        turn, headline, picks, question = self._shown[1]
        columns = max(20, self._session.output.get_size().columns - 1)
        parts = [("dim", turn), ("bold", textwrap.fill(headline, columns)), ("", picks)]
        return [*((style, f"{text}\n") for style, text in parts if text), ("bold", question)]
