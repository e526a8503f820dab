"""Works out the price of a disputed fill, and attaches that to a dispute."""

import tempfile
from collections.abc import Mapping
from datetime import date
from pathlib import Path

from desktop_app.clearing.fill_price import AuctionOrder, auction_levels
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.objections import add_note
from desktop_app.desk.firm.setup import issuer_of
from desktop_app.desk.system.output import save_document
from desktop_app.domain import cells
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.text import Msg, safe_name, tr
from desktop_app.domain.typed import typed
from desktop_app.readers.tables.plain_tables import SIDE
from desktop_app.reports.delivery.trading import auction_blocks, continuous_blocks
from desktop_app.reports.document import Document, Paragraph, Part, identity


def _orders(text: str) -> list[AuctionOrder]:
    orders = []
    for number, line in enumerate(text.splitlines(), 1):
        if words := cells.tidy(line).split():
            caption = tr("row {row}", row=number)
            if len(words) != 3:
                raise InputError(
                    Problem(Msg("Write it like {example}.", example="buy 600.5 10"), column=caption, value=line)
                )
            orders.append(
                AuctionOrder(
                    *(
                        typed(cell, word, caption)
                        for cell, word in zip((SIDE, cells.PRICE, cells.TRADED_LOTS), words, strict=True)
                    )
                )
            )
    return orders


def fill_evidence(desk: Desk, exchange: str, day: date, texts: Mapping[str, str]) -> Document:
    """From a call auction's `orders` if there are any, otherwise from `bid`, `ask` and `last`."""
    captions = {"price": tr("Trade price"), "bid": tr("Bid"), "ask": tr("Ask"), "last": tr("Last price")}
    prices = {name: typed(cells.PRICE, texts.get(name, ""), caption) for name, caption in captions.items()}
    orders = _orders(texts.get("orders", ""))
    refuse_if_any(
        Problem(Msg("This cannot be blank."), column=captions[name])
        for name in (["price"] if orders else captions)
        if prices[name] is None
    )
    with desk.reading() as session:
        head = identity(
            issuer := issuer_of(desk, session, exchange),
            desk.rules(session, exchange, day),
            [
                (tr("Trading day"), day),
                (tr("Trade id"), texts.get("trade_id", "")),
                (tr("Contract"), texts.get("contract", "")),
            ],
        )
    blocks = auction_blocks(prices["price"], auction_levels(orders)) if orders else continuous_blocks(**prices)
    rule = tr(
        "Article {article} of the {title}",
        article=20 if orders else 21,
        title=tr("Trading Rules of the Shanghai International Energy Exchange"),
    )
    caveat = tr("We hold only a consultation draft of those rules, and none for other exchanges.")
    return Document(
        tr("Price of a Disputed Fill"),
        [
            Part(
                str(day),
                [head, *blocks, Paragraph(tr("{label}: {value}", label=tr("Rule"), value=rule)), Paragraph(caveat)],
            )
        ],
        issuer,
    )


def attach_evidence(desk: Desk, reference: str, document: Document) -> None:
    with tempfile.TemporaryDirectory() as folder:
        add_note(
            desk, reference, document.title, save_document(document, Path(folder) / f"{safe_name(document.title)}.pdf")
        )
