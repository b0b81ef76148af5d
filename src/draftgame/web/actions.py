"""What the page can do to a draft."""

import math

from draftgame.model.errors import InputError, quoted
from draftgame.model.position import NO_SLOT
from draftgame.web.board import Board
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
        if action == "jump":
            board.keep(board.saved.at(body.get("turn", int)))
            return None
        step = body.get("agent", int), body.get("slot", int, NO_SLOT)
        if action == "branch":
            return shelf.create(board.file.path.stem, board.after(step))
        if action not in ("pick", "correct"):
            raise InputError(f"{quoted(action)} is not an action; reload the page")
        board.keep(board.after(step) if action == "pick" else board.corrected(step))
        return None


def _apply_settings(board: Board, body: Body) -> None:
    seconds = body.get("seconds", float, math.inf)
    if not seconds >= 0:
        raise InputError("the thinking time is a number of seconds from 0 up")
    board.refresh()
    board.seat(body.names(), body.engine_sides())
    board.seconds = seconds
