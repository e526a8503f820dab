"""The bar that always shows the exchange, the trading day, the time left to object and the user."""

from datetime import date, datetime

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame

from desktop_app.domain.deadline import Deadline
from desktop_app.domain.labels import EXCHANGES, VERDICTS
from desktop_app.domain.text import tr
from desktop_app.gui.widgets.basics import choice, fill_choice, label, row
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.wording import deadline_details, moment


def time_left(deadline: Deadline, now: datetime) -> str:
    if now > deadline.special:
        return tr("Time to object ended {time}", time=moment(deadline.ordinary))
    if now > deadline.ordinary:
        return tr("Deadline passed; special circumstances until {time}", time=f"{deadline.special:%m-%d %H:%M}")
    hours, minutes = divmod(int((deadline.ordinary - now).total_seconds()) // 60, 60)
    due = f"{deadline.ordinary:%m-%d %H:%M}"
    return tr("{hours} h {minutes} min left to object (by {time})", hours=hours, minutes=minutes, time=due)


class Header(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setObjectName("header")
        self._workspace = workspace
        self._exchange, self._day = choice("exchange", {}), choice("day", {})
        self._exchange.setAccessibleName(tr("Exchange"))
        self._day.setAccessibleName(tr("Trading day"))
        self._day.setStyleSheet("combobox-popup: 0")
        self._day.setMaxVisibleItems(23)
        self._exchange.activated.connect(self._choose_exchange)
        self._day.activated.connect(self._choose_day)
        self._deadline = label(role="badge", name="time_left", wrap=False)
        self._user = label(role="muted", wrap=False)
        captions = [label(text, "muted", wrap=False) for text in (tr("Exchange"), tr("Trading day"))]
        self.setLayout(row(captions[0], self._exchange, captions[1], self._day, self._deadline, None, self._user))
        timer = QTimer(self, interval=5000)
        timer.timeout.connect(self.show_time)
        timer.start()
        workspace.changed.connect(self._show_view)
        self._show_view()

    def _choose_exchange(self) -> None:
        self._workspace.show(self._exchange.currentData())

    def _choose_day(self) -> None:
        self._workspace.show(day=date.fromisoformat(self._day.currentData()))

    def _show_view(self) -> None:
        view = self._workspace.view
        fill_choice(self._exchange, {m.exchange: EXCHANGES[m.exchange] for m in view.firm.memberships}, view.exchange)
        states = dict.fromkeys(filter(None, (view.next_day, view.day)), tr("To do"))
        states |= {s.day: tr("Out of date") if s.stale else str(VERDICTS[s.verdict]) for s in view.days}
        fill_choice(
            self._day, {str(day): f"{day}  {states[day]}" for day in sorted(states, reverse=True)}, str(view.day)
        )
        self._deadline.setToolTip("\n".join(deadline_details(view.deadline)) if view.deadline else "")
        self.show_time()

    def show_time(self) -> None:
        desk, view = self._workspace.desk, self._workspace.view
        now = desk.now()
        self._deadline.setText(
            time_left(view.deadline, now) if view.deadline else tr("The calendar does not reach this deadline")
        )
        is_settled = (
            view.stored is not None and not view.stored.stale and view.stored.checked.comparison.verdict == "agrees"
        )
        is_open = view.deadline is None or now <= view.deadline.special
        self._deadline.setProperty("tone", "attention" if is_open and not is_settled else "")
        self._deadline.style().polish(self._deadline)
        clock = (
            tr("Practice clock {time}", time=f"{now:%m-%d %H:%M}")
            if desk.is_practice
            else tr("Beijing {time}", time=f"{now:%H:%M}")
        )
        self._user.setText(f"{desk.user} · {clock}")
