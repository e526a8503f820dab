"""The form for a new request, with its preview beside it."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QPushButton
from shiboken6 import isValid

from desktop_app.desk.treasury.request_form import ISSUE_SEPARATOR, OF_EACH_ISSUE, applicable
from desktop_app.desk.treasury.requests import draft_request, preview_request
from desktop_app.domain.labels import COLLATERAL_KINDS
from desktop_app.domain.labels.treasury import CURRENCIES, REQUEST_KINDS, WAYS, WHOSE_MONEY
from desktop_app.domain.money import percent
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import listed, tr
from desktop_app.domain.treasury import SECURITIES
from desktop_app.gui.widgets.basics import button, column, label, panel, row
from desktop_app.gui.widgets.dialogs import ActionForm, Fields
from desktop_app.gui.widgets.documents import BlockView
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Block, Paragraph
from desktop_app.reports.treasury.requests import preview_blocks

_PREVIEW_DELAY_MS = 250


class RequestForm(ActionForm):
    def __init__(self, workspace: Workspace, kind: str, start: Mapping[str, str] | None = None) -> None:
        desk, exchange = workspace.desk, workspace.view.exchange
        place = "funds" if kind in ("deposit", "withdrawal") else "collateral"
        super().__init__(
            workspace,
            str(REQUEST_KINDS[kind]),
            tr("Save as a draft"),
            lambda: partial(draft_request, desk, exchange, kind, self._texts()),
            then_go_to=f"{place}/requests",
        )
        self._workspace, self._kind, self._boxes = workspace, kind, Fields()
        self._preview = BlockView("preview", [Paragraph(tr("Fill in the form to see what it does to the ledger."))])
        self._add_boxes(start or {})
        self.setMinimumWidth(1000)
        self._preview.setMinimumSize(540, 400)
        self._issues: list[dict[str, str]] = []
        self._listed = label(role="muted", name="issues")
        self._another = button(tr("Add another issue"), "add_issue", self._keep_issue)
        left = panel(column(self._boxes, self._listed, row(self._another, None)))
        left.setFixedWidth(400)
        self.form.addRow(panel(row(left, self._preview)))
        timer = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MS)
        timer.timeout.connect(self._show_preview)
        self._boxes.edited.connect(timer.start)
        self._boxes.edited.connect(self._show_boxes)
        self._show_boxes()
        if start:
            self._show_preview()

    def _add_boxes(self, start: Mapping[str, str]) -> None:
        view, kind = self._workspace.view, self._kind
        terms, accepted = view.rules.exchange, view.rules.exchange.collateral_kinds.split()

        def add(name: str, caption: str, options: Mapping[str, object] | None = None, hint: str = "") -> None:
            self._boxes.add(name, caption, start.get(name, ""), options, hint)

        add("ledger", tr("Ledger"), {ledger.code: ledger.code for ledger in view.membership.ledgers})
        if kind in ("deposit", "withdrawal"):
            accounts = view.treasury.ledgers[0].standing.accounts if view.treasury.ledgers else ()
            add(
                "currency",
                tr("Currency"),
                {code: words for code, words in CURRENCIES.items() if code == "RMB" or "fx" in accepted},
            )
            add("amount", tr("Amount"))
            add(
                "account",
                tr("Bank account"),
                {a.number: f"{a.number} {a.currency}" for a in accounts} or {"": tr("None is registered")},
            )
            add("whose", tr("Whose money"), WHOSE_MONEY)
            if kind == "deposit":
                add("way", tr("Way"), WAYS)
                add("price", tr("Central parity rate"), hint=tr("Blank: the latest known"))
        else:
            add("kind", tr("Kind"), {code: COLLATERAL_KINDS[code] for code in SECURITIES if code in accepted})
            add("asset", tr("Asset"), hint=tr("Bond code, or product"))
            add("quantity", tr("Quantity"), hint=tr("Face value, or tonnes or barrels"))
        add("client", tr("Client"), hint=tr("Blank: the firm itself"))
        if kind == "posting":
            add("price", tr("Lowest valuation"), hint=tr("Blank: the latest known"))
            add("maturity", tr("Maturity"), hint=tr("Year-month-day; blank if already held"))
            add("ratio", tr("Share counted"), hint=percent(terms.securities_ratio_ceiling))
        if kind in ("posting", "renewal"):
            add("valid_until", tr("Valid until"), hint=tr("Optional") if kind == "posting" else tr("The new last day"))
        add("remarks", tr("Remarks"))

    def _takes_issues(self) -> bool:
        return self._kind == "posting" and self._boxes.texts()["kind"] == "bond"

    def _keep_issue(self) -> None:
        texts = self._boxes.texts()
        if texts["asset"] and texts["quantity"]:
            self._issues.append({name: texts[name] for name in OF_EACH_ISSUE})
            self._boxes.blank(OF_EACH_ISSUE)

    def _texts(self) -> dict[str, str]:
        texts = applicable(self._kind, self._boxes.texts())
        if self._issues and self._takes_issues():
            issues = [*self._issues, *([texts] if texts["asset"] or texts["quantity"] else [])]
            texts = texts | {name: ISSUE_SEPARATOR.join(issue[name] for issue in issues) for name in OF_EACH_ISSUE}
        return {name: text for name, text in texts.items() if name != "client" or texts.get("currency") != "RMB"}

    def _show_boxes(self) -> None:
        self._boxes.show_only(self._texts())
        self._another.setVisible(self._takes_issues())
        self._listed.setVisible(self._takes_issues() and bool(self._issues))
        kept = listed(f"{issue['asset']} {issue['quantity']}" for issue in self._issues)
        self._listed.setText(tr("Already in this posting: {issues}", issues=kept))

    def _show_preview(self) -> None:
        def show(blocks: Iterable[Block]) -> None:
            if isValid(self):
                self._preview.show_blocks(blocks)

        def failed(error: BaseException) -> None:
            show(Paragraph(str(p)) for p in error.problems) if isinstance(error, InputError) else worker.failed.emit(
                error
            )

        workspace, worker = self._workspace, self._workspace.worker
        look = partial(preview_request, workspace.desk, workspace.view.exchange, self._kind, self._texts())
        worker.run(lambda _: preview_blocks(look()), show, failed)


def request_button(
    workspace: Workspace, kind: str, text: str, start: Callable[[], Mapping[str, str]] = dict
) -> QPushButton:
    return button(text, f"new_{kind}", lambda: RequestForm(workspace, kind, start()).open())
