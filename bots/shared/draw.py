"""Draws on the viewer's board. A place is (x, y), or (x, y, floor) in Lost in Space."""

import sys
from collections.abc import Sequence


def _place(place: Sequence[float]) -> str:
    return ",".join(str(number) for number in place)


def point(place: Sequence[float]) -> None:
    print("@draw point", _place(place), file=sys.stderr, flush=True)


def line(start: Sequence[float], end: Sequence[float]) -> None:
    print("@draw line", _place(start), _place(end), file=sys.stderr, flush=True)


def label(place: Sequence[float], text: object) -> None:
    print("@draw label", _place(place), *str(text).split(), file=sys.stderr, flush=True)
