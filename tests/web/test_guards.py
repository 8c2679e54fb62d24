import os
import socket
import urllib.request

import pytest
import tomlkit

from colcheck.web import uploads
from tests.samples import column, project
from tests.web.visitor import SCHEDULE, words

MARKUP = '<img src=x onerror="alert(1)" style="x">'


@pytest.mark.parametrize("host", ["example.test", "127.0.0.1.example.test", "localhost@example.test", ""])
def test_other_host_names_are_refused(client, host):
    for path in ("/", "/static/main.js"):
        assert client.get(path, headers={"Host": host}).status_code == 403


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "http://127.0.0.1:8318", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Origin": "http://example.test"}, 403),
        ({"Origin": "http://127.0.0.1:9000"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
    ],
)
def test_only_the_page_itself_may_post(client, headers, status):
    response = client.post("/example", json={"units": "si"}, headers={"Host": "127.0.0.1:8318", **headers})
    assert response.status_code == status


def test_the_policy_allows_nothing_inline_or_from_elsewhere(client):
    policy = client.get("/").headers["Content-Security-Policy"]
    assert {source for rule in policy.split("; ") for source in rule.split()[1:]} == {"'none'", "'self'", "data:"}


def test_a_malformed_request_is_refused(client, visitor):
    assert client.post("/verdict", data="{").status_code == 400
    visitor.type({"tables.loads": "loads.csv"})
    assert visitor.post("/verdict").status_code == 422


def test_a_large_upload_is_refused_with_the_limit(client, visitor, folder):
    client.application.config["MAX_CONTENT_LENGTH"] = 5000
    response = visitor.send({"loads.csv": SCHEDULE * 50})
    assert (response.status_code, response.json["message"]) == (413, uploads.TOO_LARGE)
    assert not any(folder.iterdir())


def test_uploads_are_few_and_have_names_of_our_own(visitor, folder, monkeypatch):
    monkeypatch.setattr(uploads, "MOST_UPLOADS", 2)
    for number in range(4):
        visitor.drop({f"../schedule{number}.csv": SCHEDULE})
    assert [path.parent for path in folder.parent.rglob("*.csv")] == [folder] * 2
    assert not any("schedule" in path.name for path in folder.iterdir())
    assert "1 column fails" in visitor.status()


@pytest.mark.parametrize(("table", "key"), [("tables", "loads"), ("tables", "storeys"), ("etabs", "file")])
@pytest.mark.parametrize("is_absolute", [True, False])
def test_no_path_in_a_project_is_read(visitor, tmp_path, monkeypatch, table, key, is_absolute):
    (private := tmp_path / "private.csv").write_text(SCHEDULE, "utf-8")
    monkeypatch.chdir(tmp_path)
    named = {key: str(private) if is_absolute else private.name, "combinations": ["*"]}
    visitor.open({"project": {"standard": "aci-318m-19"}, table: named})
    assert "needs the table 'private.csv'" in visitor.faults()[""]
    for path, more in (("/working", {"column": "C2"}), ("/download", {"what": "results", "format": "csv"})):
        assert "needs the table 'private.csv'" in visitor.post(path, **more).json["message"]


def test_users_text_stays_text(visitor):
    hostile = column(id=MARKUP, storey=MARKUP)
    hostile["load"][0]["name"] = MARKUP
    visitor.open(project(hostile, column(id="C2")) | {"project": {"standard": "aci-318m-19", "name": MARKUP}})
    pieces = [
        visitor.form,
        visitor.verdict()["html"],
        *(visitor.post(p).json["html"] for p in ("/standards", "/working")),
    ]
    visitor.drop({"project.toml": tomlkit.dumps(project(column(**{MARKUP: MARKUP})))})
    for piece in (*pieces, visitor.verdict()["html"]):
        assert "<img" not in piece
        assert MARKUP[:20] in words(piece)


def test_a_taken_port_is_said_plainly(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        outcome = cli("serve", "--port", port, "--no-browser")
    assert outcome.status == 2
    assert f"port {port} is taken" in outcome.err


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without telling it")
def test_the_server_is_on_loopback_and_leaves_nothing_behind(start_server):
    process, address, temporary = start_server()
    assert address.startswith("http://127.0.0.1:")
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as response:
        assert b"<title>colcheck</title>" in response.read()
    assert any(temporary.iterdir())
    process.terminate()
    assert process.wait() == 0
    assert not any(temporary.iterdir())
