"""What keeps other sites away from a server that runs on the user's own machine."""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Any port will do, so that the board can be reached through an SSH tunnel.
_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:[0-9]{1,5})?", re.IGNORECASE)
_PAGE = re.compile(r"/[a-z]*")
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'; trusted-types 'none'"
)
_HEADERS = {
    "content-security-policy": _POLICY,
    "x-content-type-options": "nosniff",
    "cross-origin-resource-policy": "same-origin",
    "cross-origin-opener-policy": "same-origin",
    "cache-control": "no-store",
}


class Guard:
    """Refuses requests that the board's own page did not make, and hardens every response."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def hardened(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        problem = _problem(scope) if scope["type"] == "http" else None
        app = JSONResponse({"error": problem}, 403) if problem else self._app
        await app(scope, receive, hardened)


def _problem(scope: Scope) -> str | None:
    headers = Headers(scope=scope)
    host = headers.get("host", "")
    if not _LOOPBACK.fullmatch(host):
        return "the board answers only at 127.0.0.1 or localhost; use the address that it printed"
    foreign_origin = headers.get("origin", f"http://{host}") != f"http://{host}"
    # An image or a frame sends no Origin. A link from elsewhere may still open the page.
    embedded = headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
    if foreign_origin or (embedded and not _PAGE.fullmatch(scope["path"])):
        return "the board answers only its own page"
    # No form on another site can send JSON, and no script can without asking first.
    media_type = headers.get("content-type", "").partition(";")[0]
    if scope["method"] == "POST" and media_type != "application/json":
        return "the board takes only JSON"
    return None
