"""What every board shows and does, whatever kind of draft it holds."""

from typing import Any

from draftgame.live.saving import SharedDraft
from draftgame.model.errors import InputError, quoted
from draftgame.web.body import Body

Json = dict[str, Any]


def common_view(board: SharedDraft[Any, Any]) -> Json:
    return {
        "stamp": board.stamp,
        "revision": board.revision,
        "engineToMove": board.engine_to_move,
        "failure": board.failure,
        "title": board.file.path.stem,
        "path": str(board.file.path),
    }


def has_seen_pool(board: SharedDraft[Any, Any], since: str) -> bool:
    """Whether a page that last saw this stamp already holds the pool."""
    return since.partition(".")[0] == board.game


def travel(board: SharedDraft[Any, Any], action: str, body: Body) -> None:
    """Moves through the history. Any other action is refused."""
    if action == "undo":
        board.undo()
    elif action == "redo":
        board.redo()
    elif action == "jump":
        board.jump(body.get("turn", int))
    else:
        raise unknown_action(action)


def unknown_action(action: str) -> InputError:
    return InputError(f"{quoted(action)} is not an action; reload the page")
