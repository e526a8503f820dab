import pytest

from tests.months import old_faults
from tests.months.story import play, shortest, steps_of


@pytest.mark.parametrize("seed", range(3))
def test_a_simulated_month_hides_nothing(seed):
    assert not play(seed, steps_of(seed))[0], shortest(seed, steps_of(seed))


@pytest.mark.parametrize(
    ("fault", "seed", "said"),
    [
        (old_faults.decisions_never_lapse, 0, "has changed under entry"),
        (old_faults.disputes_go_by_name, 13, "called disputed"),
        (old_faults.the_files_previous_price_wins, 3, "the book has"),
        (old_faults.any_collateral_gap_is_known, 11, "called known, but not disputed"),
    ],
)
def test_an_old_fault_that_is_put_back_is_found(monkeypatch, fault, seed, said):
    fault(monkeypatch)
    assert said in play(seed, steps_of(seed))[0]


def test_a_failure_gives_its_seed_and_its_shortest_story(monkeypatch):
    old_faults.any_collateral_gap_is_known(monkeypatch)
    first, *story = shortest(11, steps_of(11)).splitlines()
    assert first.startswith("seed 11: ")
    # The first slip's correction has no part in it.
    assert "corrected" in str(play(11, steps_of(11))[2].told)
    assert [word for line in story if (word := line.split()[0]) != "slip"] == ["import", "import", "dispute", "import"]
