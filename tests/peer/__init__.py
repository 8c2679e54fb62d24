"""A second, deliberately plain implementation of the standards: scalars, loops and bisection, in N, mm and MPa.

It shares no code and no data with colcheck, so that a slip in either shows as a difference.
"""
