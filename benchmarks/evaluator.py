"""ACI's nonsway slenderness limit over a million rows: the clauses, beside the same formulas written in numpy."""

import timeit
from dataclasses import replace

import numpy as np
from measuring import EXAMPLES, Targets

from colcheck.evaluation.evaluator import Evaluator
from colcheck.inputs.reader import read_project
from colcheck.inputs.table import Level, Table, build_table
from colcheck.language.expressions import Name
from colcheck.rulebook.library import shipped_library

ROWS = 1_000_000
RANDOM = np.random.default_rng(1)
TOP, BOTTOM, P = RANDOM.normal(0, 1e8, ROWS), RANDOM.normal(0, 1e8, ROWS), RANDOM.uniform(-1e5, 3e6, ROWS)
K, LU, H = RANDOM.uniform(0.6, 1, ROWS), RANDOM.uniform(2500, 6000, ROWS), RANDOM.uniform(300, 700, ROWS)


def by_hand() -> tuple[np.ndarray, np.ndarray]:
    top_is_larger = np.abs(TOP) >= np.abs(BOTTOM)
    larger, smaller = np.where(top_is_larger, TOP, BOTTOM), np.where(top_is_larger, BOTTOM, TOP)
    limit = np.minimum(34 - 12 * np.where(larger == 0, 1, smaller / larger), 40)
    return limit, (P > 0) & (limit < K * LU / (0.3 * H))


def million_rows() -> Table:
    one, first = build_table(read_project(EXAMPLES / "braced-column.toml").columns, {}), np.zeros(ROWS, dtype=np.intp)
    varying = {
        ("M_top", "x"): TOP,
        ("M_bottom", "x"): BOTTOM,
        ("P", ""): P,
        ("k", "x"): K,
        ("lu", "x"): LU,
        ("h", "x"): H,
    }
    levels = [Level(varying), *(Level(level.values, first) for level in one.levels)]
    return replace(one, column_of_row=first, load_of_row=first, section_of_row=first, levels=levels)


def main() -> None:
    rulebook, table = shipped_library().rulebook("aci-318-02"), million_rows()

    def by_clauses() -> tuple[np.ndarray, np.ndarray]:
        frame = Evaluator(rulebook, table, {}).about("x")
        return frame.lookup(Name("slenderness_limit")).data, frame.lookup(Name("is_slender")).data

    for ours, theirs in zip(by_clauses(), by_hand(), strict=True):
        np.testing.assert_allclose(ours, theirs)
    clauses, hand = (min(timeit.repeat(each, number=1, repeat=15)) for each in (by_clauses, by_hand))
    print(f"clauses {clauses * 1e3:.1f} ms, numpy {hand * 1e3:.1f} ms")
    targets = Targets()
    targets.at_most("the ACI limit over a million rows, against numpy", clauses / hand, 3, "times")
    targets.finish()


if __name__ == "__main__":
    main()
