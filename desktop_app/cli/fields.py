"""Arguments of the form FIELD=VALUE."""

from collections.abc import Collection, Sequence
from typing import Annotated

import typer

from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.text import Msg

Pairs = Annotated[list[str] | None, typer.Argument(metavar="FIELD=VALUE...", show_default=False)]


def one_of(word: str, choices: Collection[str]) -> str:
    if word not in choices:
        raise InputError(Problem(Msg("Expected one of: {choices}.", choices=", ".join(choices)), value=word))
    return word


def texts_of(pairs: Sequence[str] | None, names: Collection[str]) -> dict[str, str]:
    """A field that is unknown or given twice is refused, since passing over it would lose a figure."""
    texts, problems = {}, []
    for pair in pairs or ():
        name, sign, text = pair.partition("=")
        if not sign:
            problems.append(Problem(Msg("Write it like {example}.", example="FIELD=VALUE"), value=pair))
        elif name not in names:
            problems.append(
                Problem(Msg("There is no such field. There are: {names}.", names=", ".join(names)), value=pair)
            )
        elif name in texts:
            problems.append(Problem(Msg("This field is given twice."), value=pair))
        texts[name] = text.strip()
    refuse_if_any(problems)
    return texts
