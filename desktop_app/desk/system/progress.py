"""How a long action reports, and how it is stopped."""

from collections.abc import Callable

from desktop_app.domain.text import Msg

# Called with the step about to start and the percentage done. It may raise `Cancelled`, which rolls the action back.
Progress = Callable[[Msg, int], None]


class Cancelled(Exception):
    pass


def silent(step: Msg, percent: int) -> None:
    pass
