"""The files of `static`. Each folder's index.html is a page, at the folder's name."""

from collections.abc import Iterator
from importlib import resources
from importlib.resources.abc import Traversable
from pathlib import PurePath

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def asset_routes() -> list[Route]:
    """A route for each file. No request's path ever reaches the disk."""
    return list(_routes(resources.files("draftgame.web").joinpath("static"), ""))


def _routes(folder: Traversable, path: str) -> Iterator[Route]:
    for file in folder.iterdir():
        if file.is_dir():
            yield from _routes(file, f"{path}/{file.name}")
        elif media_type := _MEDIA_TYPES.get(PurePath(file.name).suffix):
            address = (path or "/") if file.name == "index.html" else f"/static{path}/{file.name}"
            yield _route(address, file.read_bytes(), media_type)


def _route(address: str, content: bytes, media_type: str) -> Route:
    async def endpoint(request: Request) -> Response:
        return Response(content, media_type=media_type)

    return Route(address, endpoint)
