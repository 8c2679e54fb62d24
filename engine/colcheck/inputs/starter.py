"""A commented project file to start from."""

import string
from pathlib import Path

from colcheck.diagnostics import printable

# A sample column, in SI and in US units.
SAMPLE = {
    "fc": ("30 MPa", "4000 psi"),
    "fy": ("420 MPa", "60 ksi"),
    "cover": ("40 mm", "1.5 in"),
    "side": ("450 mm", "18 in"),
    "bars": ("8Ø25", "8-#9"),
    "ties": ("Ø10 @ 200 mm", "#3 @ 8 in"),
    "lu": ("4.2 m", "14 ft"),
    "P": ("1800 kN", "400 kip"),
    "P_sustained": ("1000 kN", "220 kip"),
    "Mx_top": ("140 kNm", "100 kip-ft"),
    "Mx_bottom": ("90 kNm", "65 kip-ft"),
    "My_top": ("60 kNm", "45 kip-ft"),
    "My_bottom": ("-30 kNm", "-20 kip-ft"),
    "standard": ("aci-318m-19", "aci-318-19"),
}


def sample(units: str) -> dict[str, str]:
    return {key: values[units == "us"] for key, values in SAMPLE.items()}


def starter_text(file: str, units: str, standard: str | None) -> str:
    template = string.Template(Path(__file__).with_name("starter.toml").read_text("utf-8"))
    values = sample(units)
    return template.substitute(values, file=printable(file), units=units, standard=standard or values["standard"])
