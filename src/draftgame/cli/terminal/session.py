"""The loop at the prompt: what was typed, the command that it is, and what follows from it."""

import os
import shlex
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from draftgame.cli.output import is_terminal, print_table, say, warn
from draftgame.cli.progress import live_status
from draftgame.cli.terminal.commands import Commands, parse
from draftgame.cli.terminal.panel import Panel
from draftgame.files.saved.history import AnyHistory
from draftgame.live.draft import AnyAdviser
from draftgame.live.saving import SoloDraft
from draftgame.live.thinker import Thinker
from draftgame.model.errors import InputError, quoted
from draftgame.model.names import nearest
from draftgame.model.text import safe

if TYPE_CHECKING:
    from prompt_toolkit.completion import Completer

_T = TypeVar("_T")


def is_interactive() -> bool:
    """Whether the prompt can redraw itself. If not, it waits for each turn's thinking to end."""
    return sys.stdin.isatty() and is_terminal(sys.stdout)


class Session(ABC, Generic[AnyHistory, AnyAdviser]):
    """Each of the `commands` is the method `_do_COMMAND`. A subclass knows the game."""

    commands: ClassVar[Commands]
    freeing_the_engine: ClassVar[str] = ""

    def __init__(self, live: SoloDraft[AnyHistory, AnyAdviser]) -> None:
        self._live, self._thinker = live, Thinker()
        self._paused = partial(self._thinker.turning_to, live)
        self._announced = len(live.saved.played)
        self._lines_read = 0
        self._printed: Panel | None = None
        self._finished = False
        self._read: Callable[[], str] = self._read_plainly
        if is_interactive():
            from draftgame.cli.terminal.prompt import Prompt

            self._read = Prompt(self._panel, lambda: live.news, self._completer())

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
                say(self._panel().headline, "bold")
            raise
        finally:
            self._thinker.close()
            self._say_goodbye()

    @abstractmethod
    def _greet(self) -> None: ...

    @abstractmethod
    def _panel(self) -> Panel: ...

    @abstractmethod
    def _completer(self) -> "Completer": ...

    @abstractmethod
    def _progress(self) -> str | None:
        """A passing line about the answer so far."""

    @abstractmethod
    def _told(self, turn: int) -> str:
        """A sentence about a turn that was played."""

    @abstractmethod
    def _name(self, step: Any) -> str: ...

    @abstractmethod
    def _conclude(self) -> None:
        """Says how the draft ended."""

    @abstractmethod
    def _find(self, text: str) -> object:
        """The step that some typed letters mean."""

    def _say_goodbye(self) -> None:
        if self._live.file is not None:
            purpose = "reopen it" if self._live.saved.side is None else "resume"
            command = shlex.join(["draftgame", "play", str(self._live.file.path)])
            print(f"\nSaved. To {purpose}: {safe(command)}")

    def _ask(self) -> None:
        say()
        try:
            line = self._read()
        except EOFError:
            self._finished = True
            return
        # A feed may have undone picks meanwhile.
        self._announced = min(self._announced, len(self._live.saved.played))
        if not line.strip():
            return
        command, argument = parse(line, self._live.saved.pool, self.commands)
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
            shown = self._panel()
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

    def _lines_until(self, word: str) -> Iterator[str]:
        for line in iter(sys.stdin.readline, ""):
            self._lines_read += 1
            if line.strip().casefold() == word:
                return
            yield line

    def _wait_until(self, find: Callable[[], _T | None]) -> _T:
        live = self._live
        with live_status() as update, live.lock:
            while not (found := find()):
                if live.failure:
                    raise InputError(live.failure)
                if update and (line := self._progress()):
                    update(line)
                live.lock.wait(0.1)
        return found

    def _check_open(self) -> None:
        if self._live.saved.side is None:
            raise InputError("the draft is over; type undo to go back")

    def _has_new_turn(self) -> bool:
        return self._announced < len(self._live.saved.played)

    def _announce(self) -> None:
        """Tells of the next turn that was played, unless a feed has taken it back."""
        with self._live.lock:
            told = self._has_new_turn() and self._told(self._announced)
        if told:
            say(told, "bold")
            self._reach(self._announced + 1)

    def _reach(self, turn: int) -> None:
        self._announced, saved = turn, self._live.saved
        if saved.side is None and turn == len(saved.played):
            self._finished = True
            self._conclude()

    def _travel(self, command: Callable[[], None], words: str) -> None:
        with self._paused():
            command()
        now = len(self._live.saved.played)
        passed = self._live.saved.steps[min(now, self._announced) : max(now, self._announced)]
        say(f"{words} {', '.join(map(self._name, passed))}.")
        self._reach(now)

    def _do_pick(self, text: str) -> None:
        if not text:
            raise InputError("say whom: pick NAME")
        self._check_open()
        try:
            step = self._find(text)
        except InputError as error:
            if str(error).startswith("nobody") and (close := nearest(text, self.commands)):
                raise InputError(
                    f"nobody is named {quoted(text)}; did you mean {close[0]}?"
                ) from None
            raise
        with self._paused():
            self._live.play(step)

    def _do_undo(self, _: str) -> None:
        if self._announced and not any(map(self._live.is_manual, range(self._announced))):
            raise InputError(
                f"there is nothing to undo; the engine played every turn{self.freeing_the_engine}"
            )
        self._travel(self._live.undo, "Took back")

    def _do_redo(self, _: str) -> None:
        self._travel(self._live.redo, "Played again:")

    def _do_save(self, path: str) -> None:
        if path:
            self._live.save_as(self._path(path))
        else:
            self._live.keep(self._live.saved)
        if self._live.file is not None:
            say(f"Saved in {self._live.file.path}")

    def _path(self, typed: str) -> str:
        return os.path.expanduser(typed.strip("'\""))  # noqa: PTH111 - Path raises

    def _ways_to_pick(self) -> list[list[str]]:
        return [["NAME", "record a turn; a few letters will do, and Tab completes"]]

    def _do_help(self, _: str) -> None:
        rows = [[f"{word} {given}", meaning] for word, (given, meaning) in self.commands.items()]
        print_table([["Type", "To"], *self._ways_to_pick(), *rows])

    def _do_quit(self, _: str) -> None:
        self._finished = True
