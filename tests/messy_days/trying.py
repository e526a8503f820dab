"""Makes one messy day from a seed, has the product check its files, and judges the answer."""

import random
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from desktop_app.cli.answers import day_json
from desktop_app.desk.files.folder_check import check_folder
from desktop_app.domain.problems import InputError
from tests.messy_days import days
from tests.messy_days.judging import Judge
from tests.messy_days.planting import KINDS, Planter
from tests.support.folders import HEADINGS, write_folder
from tests.support.plain_model import D

NEED_FULL_FILES = ("price_that_we_lack", "rates_that_we_lack", "empty_file")


@dataclass
class Result:
    story: str
    has_trades: bool
    refusal: str = ""
    differs: bool = False
    is_explained: bool = False
    misses: int = 0
    faults: list[str] = field(default_factory=list)
    certainties: list[str] = field(default_factory=list)


def thinned(chance, files):
    """With no positions from the exchange, or with only some of their columns."""
    names, rows = (
        HEADINGS["exchange_positions"].split(","),
        [line.split(",") for line in files["exchange_positions"].splitlines()],
    )
    kept = chance.choice(
        [None, "long short", "long short margin", "settlement long short margin", "long short margin pnl fees"]
    )
    if kept is None:
        return files | {"exchange_positions": None}
    places = [names.index(name) for name in ["ledger", "client", "contract", *kept.split()]]
    return files | {
        "exchange_positions": "!" + "\n".join(",".join(row[place] for place in places) for row in [names, *rows])
    }


def messy_day(seed, is_thin=False):
    chance = random.Random(seed)
    exchange, size = list(days.DAYS)[seed % 3], chance.choices(list(days.SIZES), [55, 40, 5])[0]
    planter = Planter(chance, days.clean_case(chance, exchange, size), has_trades=chance.random() < 0.6)
    planted, wanted = [], chance.choice([1, 1, 2, 2, 3, 4])
    # A fault for which the day has no room is passed over for another.
    kinds = [kind for kind in KINDS if not (is_thin and kind in NEED_FULL_FILES)]
    for kind in chance.sample(kinds, len(kinds)):
        before = repr((planter.ours, planter.theirs, planter.left_out, planter.files))
        getattr(planter, kind)()
        planted += [kind] * (before != repr((planter.ours, planter.theirs, planter.left_out, planter.files)))
        if len(planted) == wanted:
            break
    files = days.our_files(chance, planter.ours, planter.left_out) | days.exchange_files(planter.theirs)
    files = planter.files(files) if planter.files else files
    files |= {} if planter.has_trades else {"exchange_trades": None}
    files = thinned(chance, files) if is_thin else files
    trades = "with" if planter.has_trades else "without"
    return planter, files, f"seed {seed}: {exchange}, {size}, {trades} its trades: {', '.join(planted)}"


def answer_for(planter, files):
    """Also the rates that it borrowed, and whether every break has a cause."""
    with TemporaryDirectory() as folder:
        day = check_folder(write_folder(Path(folder), files), planter.exchange, planter.ours["day"]["day"])
    borrowed = [rate for rate in day.inputs.ours.rates if rate.source == "borrowed"]
    return day_json(day), borrowed, len(day.explanation.causes) == len(day.explanation.items)


def try_day(seed, is_thin=False):
    planter, files, story = messy_day(seed, is_thin)
    result = Result(story, planter.has_trades)
    try:
        answer, borrowed, result.is_explained = answer_for(planter, files)
    except InputError as error:
        result.refusal = str(error)
        return result
    judge = Judge(planter.ours, planter.theirs, borrowed)
    result.faults, result.misses = list(judge.faults(answer)), judge.misses
    result.differs, result.certainties = (
        answer["verdict"] == "differs",
        [*{cause["number"]: cause["certainty"] for cause in answer["causes"]}.values()],
    )
    if answer["reserve_difference"] is not None:
        total = sum(D(amount) for amount in [answer["unexplained"], *(c["reserve_effect"] for c in answer["causes"])])
        result.faults += ["sum: the effects do not add up"] * (total != D(answer["reserve_difference"]))
    if answer["verdict"] == "agrees" and days.cleared(planter.ours)[0] != days.cleared(planter.theirs)[0]:
        result.faults.append("verdict: it agrees, though the funds differ")
    return result
