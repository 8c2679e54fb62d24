"""Uses the server as the page's scripts do, without a browser."""

import html
import io
import json
import re
import tomllib

import openpyxl
import tomlkit

SCHEDULE = """\
id,load,b [mm],h [mm],fc [MPa],fy [MPa],bars,cover [mm],ties,lu [m],sway,sustained_ratio,P [kN],Mx_top [kNm]
C10,U,400,400,30,420,8T25,40,T10 @ 200 mm,3,no,0.6,900,50
C2,U,400,400,30,420,8T25,40,T10 @ 200 mm,3,no,0.6,4000,50
C3,U,400,400,30,420,8T25,40,T10 @ 200 mm,3,no,0.6,lots,50
"""


def etabs_workbook():
    """Forces alone: the section must come from the form."""
    book = openpyxl.Workbook()
    book.active.append(["TABLE:  Element Forces - Columns"])
    book.active.append(["Story", "Column", "Unique Name", "Output Case", "Station", "P", "M2", "M3"])
    book.active.append(["", "", "", "", "m", "kN", "kN-m", "kN-m"])
    for case, force in (("ULS1", -1200), ("ULS2", -900), ("SLS", -90_000)):
        for station in (0, 3):
            book.active.append(["L1", "C1", "7", case, station, force, 0, 40])
    sheets = {
        "Frame Assignments - Section Properties": (
            ["Story", "Label", "UniqueName", "Section Property"],
            ["L1", "C1", "7", "C400"],
        ),
        "Frame Section Property Definitions - Concrete Rectangular": (
            ["Name", "Material", "Depth", "Width"],
            ["", "", "mm", "mm"],
            ["C400", "C30", 400, 400],
        ),
    }
    for title, rows in sheets.items():
        sheet = book.create_sheet()
        for row in ([f"TABLE:  {title}"], *rows):
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


class Visitor:
    def __init__(self, client):
        self.client = client
        self._show(client.post("/example", json={"units": "si"}))

    def post(self, path, **more):
        return self.client.post(path, json={"draft": self.draft, **more})

    def type(self, fields):
        self.draft["typed"] |= fields

    def do(self, name, value=""):
        self._show(self.post("/form", action={"name": name, "value": value}))

    def send(self, files):
        parts = [(io.BytesIO(each.encode() if isinstance(each, str) else each), name) for name, each in files.items()]
        return self.client.post("/open", data={"draft": json.dumps(self.draft), "files": parts})

    def drop(self, files):
        self._show(self.send(files))

    def open(self, project):
        self.drop({"project.toml": tomlkit.dumps(project)})

    def shown(self, field):
        return html.unescape(re.search(rf'name="{re.escape(field)}"[^>]* value="([^"]*)"', self.form)[1])

    def verdict(self):
        response = self.post("/verdict")
        assert response.status_code == 200, response.json
        return response.json

    def status(self):
        return words(self.verdict()["status"])

    def faults(self):
        return {fault["field"] or fault["where"]: fault["text"] for fault in self.verdict()["faults"]}

    def download(self, what, format, **more):
        response = self.post("/download", what=what, format=format, **more)
        assert response.status_code == 200, response.json
        return response.data

    def saved_text(self):
        return self.download("project", "toml").decode()

    def saved(self):
        return tomllib.loads(self.saved_text())

    def _show(self, response):
        assert response.status_code == 200, response.json
        self.draft, self.form = response.json["draft"], response.json["html"]
