"""Units, comparison and root-finding."""

INCH = 25.4
PSI = 4.4482216152605 / INCH**2


class Missing(Exception):
    """An input that the calculation needs was not given."""


class Unstable(Exception):
    """The column or its storey buckles, so there is no design moment."""


def need(value, name):
    if value is None:
        raise Missing(name)
    return value


def at_most(a, b):
    return a <= b or abs(a - b) <= 1e-9 * max(abs(a), abs(b))


def clamp(value, low, high):
    return max(low, min(value, high))


def amplify(ratio):
    """1 / (1 - ratio), the form of every magnifier."""
    if at_most(1, ratio):
        raise Unstable
    return 1 / (1 - ratio)


def bisect(rising, low, high, steps=40):
    for _ in range(steps):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return (low + high) / 2
