"""What the page can do to a draft."""

import math

from draftgame.model.errors import InputError
from draftgame.web.any_board import travel, unknown_action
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
        if action == "pick":
            board.play(body.step())
        elif action == "correct":
            board.correct(body.step())
        elif action == "swap":
            _swap(board, body.get("turn", int))
        elif action == "branch":
            return shelf.create(board.file.path.stem, board.saved.after(body.step()))
        else:
            travel(board, action, body)
        return None


def file_action(shelf: Shelf, key: str, body: Body) -> str | None:
    """Carries out an action on a saved file of any kind. Returns the address of what is left."""
    action = body.get("action", str)
    if action == "rename":
        return shelf.rename(key, body.get("title", str))
    if action == "copy":
        return shelf.copy(key)
    if action != "delete":
        raise unknown_action(action)
    shelf.delete(key)
    return None


def _swap(board: Board, other: int) -> None:
    """Exchanges the picks of the turn in view and another, and plays all the rest again."""
    steps, turn = list(board.saved.steps), len(board.saved.played)
    if other < 0 or max(turn, other) >= len(steps):
        raise InputError("only two recorded turns can be swapped; reload the page")
    steps[turn], steps[other] = steps[other], steps[turn]
    first = min(turn, other)
    board.keep(board.saved.at(first).replaying(steps[first:]))


def _apply_settings(board: Board, body: Body) -> None:
    seconds = body.get("seconds", float, math.inf)
    if not seconds >= 0:
        raise InputError("the thinking time is a number of seconds from 0 up")
    board.refresh()
    board.seat(*body.seats())
    board.seconds = seconds
