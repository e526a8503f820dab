from random import Random

import polars as pl
import pytest

from desktop_app.clearing import lookup


@pytest.mark.parametrize("fingerprints_clash", [False, True])
@pytest.mark.parametrize("count", [0, 1, 300])
def test_rows_are_grouped_by_their_keys_even_when_fingerprints_clash(monkeypatch, fingerprints_clash, count):
    if fingerprints_clash:
        monkeypatch.setattr(lookup, "_fingerprints", lambda keys: keys.hash_rows() % 3)
    random = Random(1)
    rows = [(random.choice(["1", "12", "2"]), random.choice(["23", "3", "a"])) for _ in range(count)]
    groups = lookup.grouped_places(pl.DataFrame(rows, {"client": pl.String, "contract": pl.String}, orient="row"))
    assert groups.rows() == [(*key, [n for n, row in enumerate(rows) if row == key]) for key in sorted(set(rows))]


def test_each_row_finds_the_row_that_has_its_whole_key():
    short = pl.DataFrame({"contract": ["b", "a", "a"], "hedge": ["spec", "spec", "hedge"]})
    wanted = [2, 0, 0, 1, 2]
    assert lookup.places_in(short, short[wanted], short.columns).to_list() == wanted
