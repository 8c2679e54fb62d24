"""Demand over resistance, along the ray through each load."""

from colcheck.mechanics.materials import Materials
from colcheck.mechanics.overhangs import take_first_exit_of_rays
from colcheck.mechanics.rows import SectionRows
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.solver import Loads, solve
from colcheck.mechanics.targets import Ray


def solve_rays(rows: SectionRows, materials: Materials, loads: Loads) -> Solution:
    sound = loads.are_finite & materials.are_sound(len(rows))
    loaded = (loads.P != 0) | loads.have_moment
    solution = solve(rows, materials, Ray, loads, sound & loaded)
    take_first_exit_of_rays(solution, loads, sound & loaded)
    solution.value[sound & ~loaded] = 0.0
    return solution
