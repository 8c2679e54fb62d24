"""The page's routes. Every post brings the whole draft, so an answer depends on nothing that came before."""

import io
import mimetypes
from pathlib import Path
from typing import Literal

from flask import Blueprint, Flask, Response, current_app, request, send_file
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import HTTPException

from colcheck import __version__
from colcheck.api.catalogue import standards
from colcheck.diagnostics import ColcheckError
from colcheck.files import data_folder
from colcheck.reporting.document.styles import stylesheet
from colcheck.web import downloads, dropping, faults, guards, views
from colcheck.web.drafts import Draft, Editor, example
from colcheck.web.form import actions
from colcheck.web.uploads import MOST_UPLOAD_BYTES, TOO_LARGE, Uploads
from colcheck.web.views import Answer

routes = Blueprint("page", __name__)


def create_app(folder: Path) -> Flask:
    """`folder` is for uploads and reports, and is the caller's to remove."""
    # On Windows the registry may say that scripts are plain text, which browsers refuse to run.
    mimetypes.add_type("text/javascript", ".js")
    app = Flask(__name__, static_folder=data_folder("reports") / "web" / "static")
    app.config.update(MAX_CONTENT_LENGTH=MOST_UPLOAD_BYTES, MAX_FORM_MEMORY_SIZE=MOST_UPLOAD_BYTES)
    app.config.update(FOLDER=folder, UPLOADS=Uploads(folder))
    app.before_request(guards.refuse_strangers)
    app.after_request(guards.add_headers)
    app.register_blueprint(routes)
    # Every rulebook is loaded now, and not by several threads at once.
    standards()
    return app


class _Post(BaseModel):
    draft: Draft


class _Example(BaseModel):
    units: Literal["si", "us"]


class _Change(_Post):
    action: actions.Action = actions.Action()


class _Comparison(_Post):
    limits_only: bool = False


class _Working(_Post):
    standard: str | None = None
    column: str | None = None


class _Download(_Post, downloads.Wanted):
    pass


@routes.get("/")
def page() -> str:
    return views.render(
        "page", version=__version__, standards=standards(), most_bytes=MOST_UPLOAD_BYTES, too_large=TOO_LARGE
    )


@routes.get("/report.css")
def report_styles() -> Response:
    return Response(stylesheet(), mimetype="text/css")


@routes.post("/example")
def start() -> Answer:
    return views.form(_editor(example(_Example.model_validate_json(request.data).units)))


@routes.post("/open")
def open_files() -> Answer:
    current = _editor(Draft.model_validate_json(request.form.get("draft", "")))
    return views.form(_editor(dropping.draft_of(request.files.getlist("files"), current, _uploads())))


@routes.post("/form")
def change_form() -> Answer:
    post = _Change.model_validate_json(request.data)
    editor = _editor(post.draft)
    column = actions.apply(post.action, editor.document, editor.form.column)
    return views.form(_editor(editor.settled().model_copy(update={"column": column})))


@routes.post("/verdict")
def verdict() -> Answer:
    return views.verdict(_editor(_Post.model_validate_json(request.data).draft))


@routes.post("/standards")
def side_by_side() -> Answer:
    post = _Comparison.model_validate_json(request.data)
    return views.side_by_side(_editor(post.draft), limits_only=post.limits_only)


@routes.post("/working")
def working() -> Answer:
    post = _Working.model_validate_json(request.data)
    return views.working(_editor(post.draft), post.standard, post.column)


@routes.get("/clause")
def clause() -> Answer:
    return views.clause(request.args["standard"], request.args["file"])


@routes.post("/download")
def download() -> Response:
    post = _Download.model_validate_json(request.data)
    file = downloads.download(_editor(post.draft), post, current_app.config["FOLDER"])
    return send_file(io.BytesIO(file.content), "application/octet-stream", as_attachment=True, download_name=file.name)


@routes.app_errorhandler(ColcheckError)
def refused(error: ColcheckError) -> tuple[Answer, int]:
    return {"message": faults.in_words(error)}, 422


@routes.app_errorhandler(downloads.NoPangoError)
def no_pango(error: downloads.NoPangoError) -> tuple[Answer, int]:
    message = "A PDF needs the library Pango, which this computer lacks. The HTML report has the same calculation."
    return {"message": message, "detail": f"To get Pango: {error}", "instead": "html"}, 501


@routes.app_errorhandler(ValidationError)
def malformed(_: ValidationError) -> tuple[Answer, int]:
    return {"message": "colcheck did not understand the request. Reload the page."}, 400


@routes.app_errorhandler(HTTPException)
def failed(error: HTTPException) -> tuple[Answer, int]:
    own_words = {413: TOO_LARGE, 500: "colcheck stopped on a fault of its own. Its window has the details to report."}
    status = error.code or 500
    return {"message": own_words.get(status, error.description)}, status


def _uploads() -> Uploads:
    uploads: Uploads = current_app.config["UPLOADS"]
    return uploads


def _editor(draft: Draft) -> Editor:
    return Editor(draft, _uploads().find(draft.tables))
