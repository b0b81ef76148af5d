"""Runs the board on the loopback interface."""

import errno
import logging
import socket

import uvicorn

from draftgame.live.thinker import Thinker
from draftgame.model.errors import InputError
from draftgame.web.app import make_app
from draftgame.web.shelf import Shelf

HOST = "127.0.0.1"
USUAL_PORTS = range(8642, 8652)
_SECONDS_TO_FINISH = 1


class _Server(uvicorn.Server):
    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Hangs up first, as a request that has stalled in either direction would never end."""
        logging.getLogger("uvicorn.error").disabled = True  # What is cut short has not failed.
        for connection in list(self.server_state.connections):
            connection.transport.abort()
        await super().shutdown(sockets)


def listen(port: int | None) -> socket.socket:
    """A listening socket on this port, or on the first of the usual ones that is free."""
    if port is not None and not 0 <= port <= 65535:
        raise InputError(f"--port is a number from 0 to 65535, not {port}")
    for candidate in (*USUAL_PORTS, 0) if port is None else (port,):
        try:
            listener = socket.create_server((HOST, candidate))
            # Connections inherit this. Without it, each reply waits 40 ms for an acknowledgement.
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener
        except OSError as error:
            problem = "is in use" if error.errno == errno.EADDRINUSE else "cannot be opened"
    raise InputError(f"port {candidate} {problem}; choose another with --port, or leave it out")


def run(listener: socket.socket, shelf: Shelf, thinker: Thinker) -> None:
    """Serves until the process is interrupted."""
    app = make_app(shelf, thinker, lambda: server.should_exit)
    config = uvicorn.Config(
        app,
        log_level="error",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
    )
    server: uvicorn.Server = _Server(config)
    server.run([listener])
