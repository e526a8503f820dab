"""The seats and trading codes through which the firm may trade (INE Trading Rules Art. 3-13 and 30-36)."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Access:
    code: str
    first: date
    last: date | None = None
    remarks: str | None = None

    def is_live_on(self, day: date) -> bool:
        return self.first <= day <= (self.last or date.max)
