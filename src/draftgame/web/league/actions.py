"""What the page can do to a league."""

from dataclasses import replace

from draftgame.files.saved.leagues import SavedLeague, Taken, usual_name
from draftgame.model.errors import InputError
from draftgame.model.league.rules import Unlisted
from draftgame.web.any_board import travel
from draftgame.web.body import Body
from draftgame.web.league.boards import LeagueBoard
from draftgame.web.shelf import Shelf

_LONGEST_NAME = 100
_USUAL = -1.0


def act(shelf: Shelf, board: LeagueBoard, body: Body) -> None:
    """Carries out one action."""
    action = body.get("action", str)
    with board.lock:
        # These mean the same whatever picks have come in meanwhile.
        if action in ("mark", "settings"):
            board.refresh()
            board.keep((_marked if action == "mark" else _with_settings)(board.saved, body))
            if board.saved.feed is None:
                board.follower.stop()
            return
        board.expect(body.get("revision", str))
        saved = board.saved
        if action == "pick":
            board.play(_taken(saved, body))
        elif action == "correct":
            board.keep(saved.corrected(body.get("turn", int), _taken(saved, body)))
        elif action == "insert":
            board.keep(saved.inserting(body.get("turn", int), _taken(saved, body)))
        elif action == "remove":
            board.keep(saved.removing(body.get("turn", int)))
        else:
            travel(board, action, body)


def _player(saved: SavedLeague, body: Body) -> str:
    return saved.pool.names[saved.pool.index(body.get("agent", int))]


def _taken(saved: SavedLeague, body: Body) -> Taken:
    text = body.text("text")
    return Unlisted(text[:_LONGEST_NAME]) if text else _player(saved, body)


def _marked(saved: SavedLeague, body: Body) -> SavedLeague:
    return replace(saved, wishes=saved.wishes.marking(_player(saved, body), body.text("mark")))


def _with_settings(saved: SavedLeague, body: Body) -> SavedLeague:
    typed, market = body.each("names", str), body.get("market", float, _USUAL)
    if len(typed) != saved.league.seats or not (0 <= market <= 1 or market == _USUAL):
        raise InputError("the settings are malformed; reload the page")
    names = (name.strip()[:_LONGEST_NAME] or usual_name(seat) for seat, name in enumerate(typed, 1))
    return replace(
        saved,
        names=tuple(names),
        wishes=saved.wishes._replace(market=None if market == _USUAL else market),
        feed=saved.feed if body.get("follow", bool, False) else None,
    ).seated(body.get("seat", int, 0) or None, mock=body.get("mock", bool, False))
