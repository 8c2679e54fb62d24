"""Keeps other sites, and other names for this computer, away from the page."""

import re

from flask import Response, request
from werkzeug.exceptions import Forbidden

_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?")
_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "connect-src 'self'",
    "img-src 'self'",
    "font-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def refuse_strangers() -> None:
    # A site can point its own name at 127.0.0.1, and a browser would then count this page as part of it.
    host = request.headers.get("Host", "").lower()
    if not _OWN_HOST.fullmatch(host):
        raise Forbidden("colcheck answers only as 127.0.0.1 or localhost.")
    if request.method in ("GET", "HEAD"):
        return
    # A browser sends at least one of these with every post. A program that sends neither is acting for no site.
    own = {"Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
    if any(request.headers.get(name, value) != value for name, value in own.items()):
        raise Forbidden("colcheck takes posts only from its own page.")


def add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
