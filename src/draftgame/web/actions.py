"""What the page can do to a draft."""

import math

from draftgame.model.errors import InputError, quoted
from draftgame.web.boards import Board
from draftgame.web.body import Body
from draftgame.web.shelf import Shelf


def act(shelf: Shelf, board: Board, body: Body) -> str | None:
    """Carries out one action. If it makes a copy of the draft, returns the copy's key."""
    action = body.get("action", str)
    with board.lock:
        if action == "settings":
            _apply_settings(board, body)
            return None
        board.expect(body.get("revision", str))
        if action == "undo":
            board.undo()
        elif action == "redo":
            board.redo()
        elif action == "jump":
            board.jump(body.get("turn", int))
        elif action == "pick":
            board.play(body.step())
        elif action == "correct":
            board.correct(body.step())
        elif action == "branch":
            return shelf.create(board.file.path.stem, board.saved.after(body.step()))
        else:
            raise InputError(f"{quoted(action)} is not an action; reload the page")
        return None


def _apply_settings(board: Board, body: Body) -> None:
    seconds = body.get("seconds", float, math.inf)
    if not seconds >= 0:
        raise InputError("the thinking time is a number of seconds from 0 up")
    board.refresh()
    board.seat(*body.seats())
    board.seconds = seconds
