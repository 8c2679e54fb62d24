"""`colcheck serve`."""


def serve() -> None:
    """Open the page for checking columns in a browser."""
