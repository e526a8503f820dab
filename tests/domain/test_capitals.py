from decimal import Decimal as D

import pytest

from desktop_app.domain.capitals import in_capitals


@pytest.mark.parametrize(
    ("amount", "words"),
    [
        ("0", "零元整"),
        ("0.05", "伍分"),
        ("10", "壹拾元整"),
        ("1409.50", "壹仟肆佰零玖元伍角整"),
        ("6007.14", "陆仟零柒元壹角肆分"),
        ("16409.02", "壹万陆仟肆佰零玖元零贰分"),
        ("107000.53", "壹拾万柒仟元伍角叁分"),
        ("100000001", "壹亿零壹元整"),
        ("203000400", "贰亿零叁佰万零肆佰元整"),
        ("-325.04", "负叁佰贰拾伍元零肆分"),
    ],
)
def test_amounts_are_written_as_on_a_bill(amount, words):
    assert in_capitals(D(amount)) == words
