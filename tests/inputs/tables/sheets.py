"""Writes tables for tests."""

import csv

import openpyxl

HEADERS = [
    "id",
    "b [mm]",
    "h [mm]",
    "fc [MPa]",
    "fy [MPa]",
    "bars",
    "cover [mm]",
    "ties",
    "lu [m]",
    "sway",
    "load",
    "P [kN]",
    "sustained_ratio",
    "Mx_top [kNm]",
    "Mx_bottom [kNm]",
]
ROWS = [
    ["007", 400, 450, 30, 420, "8Ø25", 40, "Ø10 @ 200 mm", 4.25, "no", "U", 1250, 0.6, 100.5, -50],
    ["007", 400, 450, 30, 420, "8Ø25", 40, "Ø10 @ 200 mm", 4.25, "no", "V", 900.5, 0.6, -120, -80],
    ["Şişli 2", 350, 350, 35, 420, "8Ø20", 40, "Ø10 @ 200 mm", 3.5, "no", "U", 1100, 0.5, 60, 30],
]


def write_csv(path, rows, encoding="utf-8", **dialect):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, **dialect).writerows(rows)
    return path


def write_workbook(path, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def edited(rows, row, header, value):
    copy = [list(each) for each in rows]
    copy[row][[each.split(" [")[0] for each in HEADERS].index(header)] = value
    return copy
