"""The command that serves the local page."""

from typing import Annotated

import typer

from colcheck.cli import console

USUAL_PORT = 8318


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")] = USUAL_PORT,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the page's address.")] = False,
) -> None:
    """Check columns on a page in your browser. Nothing leaves this computer."""
    import threading
    import webbrowser

    from colcheck.web.server import listening

    with listening(port) as server:
        console.show(f"colcheck is at {server.address}")
        console.tell("Keep this window open while you use the page. Press Ctrl+C to stop.")
        if not no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        server.run()
