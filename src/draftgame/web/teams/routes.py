"""The routes of the fair-teams page."""

from typing import Any

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from draftgame.files.saved.squads import SavedSquad, SquadFile, document_of, read_squad
from draftgame.model.errors import InputError
from draftgame.web.body import Body
from draftgame.web.site import Site, json_response
from draftgame.web.teams import lists
from draftgame.web.teams.arranging import balanced, measured
from draftgame.web.teams.shelving import Squads, keep, revision_of
from draftgame.web.teams.view import teams_view
from draftgame.web.teams.words import reader_text, wishes_text
from draftgame.web.uploads import problem_view, uploads_of


def routes(site: Site) -> list[Route]:
    """POST /api/squads/read   the squad in some files, or the `squad` that they bring up to date
    POST /api/squads        balances a `squad` or measures its teams, and saves it
    GET  /api/squads/KEY    a saved squad
    """

    def change(body: Body) -> object:
        saved, answer = _arranged(read_squad(body.get("squad", dict)), body)
        place = keep(site.shelf, saved, body.get("key", str, ""), body.get("revision", str, ""))
        return {"squad": document_of(saved), **answer, **place}

    def load(request: Request) -> Response:
        saved = SquadFile(site.shelf.open(request.path_params["key"], Squads)).load()
        return json_response({"squad": document_of(saved), "revision": revision_of(saved)})

    return [
        site.upload_route("/api/squads/read", _read),
        site.upload_route("/api/squads", change),
        Route("/api/squads/{key}", load),
    ]


def _read(body: Body) -> object:
    try:
        uploads = uploads_of(body)
        if saved := lists.saved_among(uploads):
            return {"squad": document_of(saved), "notes": [], "isSaved": True}
        saved, notes = lists.squad_in(uploads, body)
        if known := body.get("squad", dict, {}):
            saved, changes = lists.updated(read_squad(known), saved.players)
            notes += changes
    except InputError as error:
        return problem_view(error) | {"problem": reader_text(str(error))}
    return {"squad": document_of(saved), "notes": notes}


def _arranged(saved: SavedSquad, body: Body) -> tuple[SavedSquad, dict[str, Any]]:
    """A squad that makes no teams is still saved, so its problem is part of the answer."""
    seen = [
        [Body({"seen": team}).each("seen", str) for team in teams]
        for teams in body.each("seen", list)
    ]
    try:
        found = balanced(saved, seen) if body.get("balance", bool, False) else measured(saved)
    except InputError as error:
        return saved, {"problem": wishes_text(str(error))}
    return found.saved, {"view": teams_view(found)}
