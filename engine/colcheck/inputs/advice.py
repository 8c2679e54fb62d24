"""What to type, for the inputs that people most often leave out or call by another name."""

HOW_TO_GIVE = {
    "k": "give it, or psi_top and psi_bottom",
    "storey": "name the column's storey, with any text if it stands alone",
    "P_sustained": "give it, or sustained_ratio",
    "sum_P": "give it, or complete = true if every column of the storey is listed",
    "sway": "give true or false, or the storey's shear and drift",
}

_OTHER_NAMES = {
    "Write sway = false for a braced column, or sway = true.": ("braced", "unbraced", "nonsway"),
    "The axial load is P, positive in compression.": ("n", "ned", "nd", "pu", "pf", "axial"),
    "End moments are Mx_top, Mx_bottom, My_top and My_bottom.": (
        "m",
        "mx",
        "my",
        "mu",
        "med",
        "m1",
        "m2",
        "m01",
        "m02",
    ),
    "The clear length is lu.": ("l", "length"),
}
# By a key in small letters.
FOR_UNKNOWN_KEYS = {name: advice for advice, names in _OTHER_NAMES.items() for name in names}
