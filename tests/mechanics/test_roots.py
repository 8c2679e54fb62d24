import numpy as np
import pytest

from colcheck.mechanics import find_root


def test_each_row_gets_its_own_root():
    cubes = np.array([1e-6, 2.0, 27.0, 999.0])
    roots = find_root(lambda x, rows: x**3 - cubes[rows], np.zeros(4), 10.0)
    assert roots == pytest.approx(np.cbrt(cubes), rel=1e-14)


def test_a_root_at_an_end_or_at_zero_is_found():
    assert find_root(lambda x, rows: x, [0.0, -1.0, -1.0], [1.0, 0.0, 2.0]) == pytest.approx([0, 0, 0], abs=1e-25)


def test_no_sign_change_or_a_nan_spoils_that_row_only():
    def function(x, rows):
        return np.where((rows == 2) & (x > 0.1) & (x < 0.9), np.nan, x - 0.3)

    roots = find_root(function, [0.0, 0.5, 0.0, np.nan], [1.0, 1.0, 1.0, 1.0])
    assert roots == pytest.approx([0.3, np.nan, np.nan, np.nan], nan_ok=True)


def test_ends_may_be_poles():
    # The first positive root of tan x = x.
    root = find_root(lambda x, rows: np.tan(x) - x, np.pi / 2 + 1e-9, 3 * np.pi / 2 - 1e-9)
    assert root == pytest.approx([4.493409457909064], rel=1e-14)
    assert find_root(lambda x, rows: 1 / x - 4, 0.0, 1.0) == pytest.approx([0.25], rel=1e-14)


def test_no_rows():
    assert find_root(lambda x, rows: x, [], []).shape == (0,)
