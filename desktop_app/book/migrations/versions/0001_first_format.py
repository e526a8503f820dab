"""The first book format."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_NEVER_CHANGED = (
    "audit_event",
    "blob",
    "blob_part",
    "confirmed_move",
    "day_version",
    "dispute_event",
    "issued_document",
    "ledger_result",
    "original_file",
    "request_event",
    "rule_change",
)
_KEPT = ("client_day", "day", "day_entry", "dispute", "person", "proposal", "register_row", "request")


def _protect_records() -> None:
    """The database itself refuses to lose a record."""
    is_sqlite = op.get_bind().dialect.name == "sqlite"
    if not is_sqlite:
        op.execute(
            "CREATE FUNCTION keep_record() RETURNS trigger LANGUAGE plpgsql "
            "AS $$ BEGIN RAISE EXCEPTION 'records are kept'; END $$"
        )
    refusal = "BEGIN SELECT RAISE(ABORT, 'records are kept'); END" if is_sqlite else "EXECUTE FUNCTION keep_record()"
    for verb, tables in (("UPDATE", _NEVER_CHANGED), ("DELETE", (*_NEVER_CHANGED, *_KEPT))):
        for table in tables:
            op.execute(f'CREATE TRIGGER {table}_no_{verb.lower()} BEFORE {verb} ON "{table}" FOR EACH ROW {refusal}')


def upgrade() -> None:
    op.create_table(
        "audit_event",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.String(), nullable=False),
        sa.Column("action", sa.String(), nullable=False),
        sa.Column("summary", sa.JSON(), nullable=False),
        sa.Column("seals", sa.JSON(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_audit_event")),
    )
    op.create_index(op.f("ix_audit_event_action"), "audit_event", ["action"], unique=False)
    op.create_table(
        "blob",
        sa.Column("sha256", sa.String(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("sha256", name=op.f("pk_blob")),
    )
    op.create_table(
        "person",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("role", sa.String(), nullable=False),
        sa.Column("licence", sa.String(), nullable=False),
        sa.Column("password_hash", sa.String(), nullable=False),
        sa.Column("is_active", sa.Boolean(), nullable=False),
        sa.Column("failures", sa.Integer(), nullable=False),
        sa.Column("locked_until", sa.DateTime(), nullable=True),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_person")),
    )
    op.create_table(
        "proposal",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("action", sa.String(), nullable=False),
        sa.Column("arguments", sa.JSON(), nullable=False),
        sa.Column("summary", sa.JSON(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("state", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_proposal")),
    )
    op.create_index(op.f("ix_proposal_state"), "proposal", ["state"], unique=False)
    op.create_table(
        "rule_change",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("table", sa.String(), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("values", sa.JSON(), nullable=False),
        sa.Column("effective", sa.Date(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("reason", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_rule_change")),
    )
    op.create_table(
        "setting",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("value", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_setting")),
    )
    op.create_table(
        "blob_part",
        sa.Column("sha256", sa.String(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["sha256"], ["blob.sha256"], name=op.f("fk_blob_part_sha256")),
        sa.PrimaryKeyConstraint("sha256", "number", name=op.f("pk_blob_part")),
    )
    op.create_table(
        "client_day",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("trading_day", sa.Date(), nullable=False),
        sa.Column("is_current", sa.Boolean(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("results", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["results"], ["blob.sha256"], name=op.f("fk_client_day_results")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_client_day")),
    )
    op.create_index(op.f("ix_client_day_trading_day"), "client_day", ["trading_day"], unique=False)
    op.create_table(
        "issued_document",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("exchange", sa.String(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("subject", sa.String(), nullable=False),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column("suffix", sa.String(), nullable=False),
        sa.Column("wording", sa.String(), nullable=False),
        sa.Column("content", sa.String(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["content"], ["blob.sha256"], name=op.f("fk_issued_document_content")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_issued_document")),
    )
    op.create_index(op.f("ix_issued_document_wording"), "issued_document", ["wording"], unique=False)
    op.create_table(
        "membership",
        sa.Column("exchange", sa.String(), nullable=False),
        sa.Column("member_number", sa.String(), nullable=False),
        sa.Column("opening_positions", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["opening_positions"], ["blob.sha256"], name=op.f("fk_membership_opening_positions")),
        sa.PrimaryKeyConstraint("exchange", name=op.f("pk_membership")),
    )
    op.create_table(
        "saved_mapping",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("content", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["content"], ["blob.sha256"], name=op.f("fk_saved_mapping_content")),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_saved_mapping")),
    )
    op.create_table(
        "confirmed_move",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("exchange", sa.String(), nullable=False),
        sa.Column("reference", sa.String(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("lists", sa.String(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["exchange"], ["membership.exchange"], name=op.f("fk_confirmed_move_exchange")),
        sa.ForeignKeyConstraint(["lists"], ["blob.sha256"], name=op.f("fk_confirmed_move_lists")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_confirmed_move")),
        sa.UniqueConstraint("exchange", "reference", name=op.f("uq_confirmed_move_exchange_reference")),
    )
    op.create_table(
        "day",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("exchange", sa.String(), nullable=False),
        sa.Column("trading_day", sa.Date(), nullable=False),
        sa.Column("current_number", sa.Integer(), nullable=True),
        sa.Column("stale", sa.Boolean(), nullable=False),
        sa.Column("signed_by", sa.String(), nullable=True),
        sa.Column("signed_at", sa.DateTime(), nullable=True),
        sa.Column("data_at", sa.DateTime(), nullable=True),
        sa.Column("opens_at", sa.DateTime(), nullable=True),
        sa.Column("due_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["exchange"], ["membership.exchange"], name=op.f("fk_day_exchange")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_day")),
        sa.UniqueConstraint("exchange", "trading_day", name=op.f("uq_day_exchange_trading_day")),
    )
    op.create_table(
        "day_entry",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("exchange", sa.String(), nullable=False),
        sa.Column("trading_day", sa.Date(), nullable=False),
        sa.Column("role", sa.String(), nullable=False),
        sa.Column("values", sa.JSON(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("reason", sa.String(), nullable=False),
        sa.Column("withdrawn_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["exchange"], ["membership.exchange"], name=op.f("fk_day_entry_exchange")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_day_entry")),
    )
    op.create_index(op.f("ix_day_entry_exchange_trading_day"), "day_entry", ["exchange", "trading_day"], unique=False)
    op.create_table(
        "ledger",
        sa.Column("exchange", sa.String(), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("minimum", sa.BigInteger(), nullable=True),
        sa.Column("first_day", sa.Date(), nullable=True),
        sa.Column("cash", sa.BigInteger(), nullable=True),
        sa.Column("margin", sa.BigInteger(), nullable=True),
        sa.Column("collateral", sa.BigInteger(), nullable=True),
        sa.ForeignKeyConstraint(["exchange"], ["membership.exchange"], name=op.f("fk_ledger_exchange")),
        sa.PrimaryKeyConstraint("exchange", "code", name=op.f("pk_ledger")),
    )
    op.create_table(
        "register_row",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("exchange", sa.String(), nullable=True),
        sa.Column("register", sa.String(), nullable=False),
        sa.Column("day", sa.Date(), nullable=True),
        sa.Column("values", sa.JSON(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("file", sa.String(), nullable=True),
        sa.Column("withdrawn_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["exchange"], ["membership.exchange"], name=op.f("fk_register_row_exchange")),
        sa.ForeignKeyConstraint(["file"], ["blob.sha256"], name=op.f("fk_register_row_file")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_register_row")),
    )
    op.create_index(
        op.f("ix_register_row_exchange_register_day"), "register_row", ["exchange", "register", "day"], unique=False
    )
    op.create_table(
        "request",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("exchange", sa.String(), nullable=False),
        sa.Column("reference", sa.String(), nullable=False),
        sa.Column("state", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("transfer", sa.JSON(), nullable=False),
        sa.Column("remarks", sa.String(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("approver", sa.String(), nullable=True),
        sa.Column("submitted_at", sa.DateTime(), nullable=True),
        sa.Column("judgement", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["exchange"], ["membership.exchange"], name=op.f("fk_request_exchange")),
        sa.ForeignKeyConstraint(["judgement"], ["blob.sha256"], name=op.f("fk_request_judgement")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_request")),
        sa.UniqueConstraint("reference", name=op.f("uq_request_reference")),
    )
    op.create_index(op.f("ix_request_exchange_state_day"), "request", ["exchange", "state", "day"], unique=False)
    op.create_table(
        "day_version",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("day_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("change", sa.JSON(), nullable=False),
        sa.Column("reason", sa.String(), nullable=False),
        sa.Column("basis_digest", sa.String(), nullable=False),
        sa.Column("closing_digest", sa.String(), nullable=False),
        sa.Column("verdict", sa.String(), nullable=False),
        sa.Column("fresh_subjects", sa.JSON(), nullable=False),
        sa.Column("is_fully_compared", sa.Boolean(), nullable=False),
        sa.Column("rules", sa.String(), nullable=False),
        sa.Column("details", sa.String(), nullable=False),
        sa.Column("closing", sa.String(), nullable=False),
        sa.Column("summary", sa.String(), nullable=False),
        sa.Column("booked_digest", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["closing"], ["blob.sha256"], name=op.f("fk_day_version_closing")),
        sa.ForeignKeyConstraint(["day_id"], ["day.id"], name=op.f("fk_day_version_day_id")),
        sa.ForeignKeyConstraint(["details"], ["blob.sha256"], name=op.f("fk_day_version_details")),
        sa.ForeignKeyConstraint(["rules"], ["blob.sha256"], name=op.f("fk_day_version_rules")),
        sa.ForeignKeyConstraint(["summary"], ["blob.sha256"], name=op.f("fk_day_version_summary")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_day_version")),
        sa.UniqueConstraint("day_id", "number", name=op.f("uq_day_version_day_id_number")),
    )
    op.create_table(
        "dispute",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("day_id", sa.Integer(), nullable=False),
        sa.Column("reference", sa.String(), nullable=False),
        sa.Column("state", sa.String(), nullable=False),
        sa.Column("subjects", sa.JSON(), nullable=False),
        sa.Column("summary", sa.JSON(), nullable=False),
        sa.Column("amount", sa.BigInteger(), nullable=False),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column("remarks", sa.String(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("letter", sa.String(), nullable=True),
        sa.Column("evidence", sa.String(), nullable=True),
        sa.Column("sent_at", sa.DateTime(), nullable=True),
        sa.Column("timing", sa.String(), nullable=True),
        sa.Column("closed_on", sa.Date(), nullable=True),
        sa.ForeignKeyConstraint(["day_id"], ["day.id"], name=op.f("fk_dispute_day_id")),
        sa.ForeignKeyConstraint(["evidence"], ["blob.sha256"], name=op.f("fk_dispute_evidence")),
        sa.ForeignKeyConstraint(["letter"], ["blob.sha256"], name=op.f("fk_dispute_letter")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_dispute")),
        sa.UniqueConstraint("reference", name=op.f("uq_dispute_reference")),
    )
    op.create_index(op.f("ix_dispute_day_id"), "dispute", ["day_id"], unique=False)
    op.create_table(
        "request_event",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("request_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.String(), nullable=False),
        sa.Column("state", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["request_id"], ["request.id"], name=op.f("fk_request_event_request_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_request_event")),
    )
    op.create_index(op.f("ix_request_event_request_id"), "request_event", ["request_id"], unique=False)
    op.create_table(
        "dispute_event",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("dispute_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.String(), nullable=False),
        sa.Column("summary", sa.JSON(), nullable=False),
        sa.Column("file_name", sa.String(), nullable=True),
        sa.Column("file", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["dispute_id"], ["dispute.id"], name=op.f("fk_dispute_event_dispute_id")),
        sa.ForeignKeyConstraint(["file"], ["blob.sha256"], name=op.f("fk_dispute_event_file")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_dispute_event")),
    )
    op.create_index(op.f("ix_dispute_event_dispute_id"), "dispute_event", ["dispute_id"], unique=False)
    op.create_table(
        "ledger_result",
        sa.Column("version_id", sa.Integer(), nullable=False),
        sa.Column("ledger", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("opening_cash", sa.BigInteger(), nullable=False),
        sa.Column("opening_margin", sa.BigInteger(), nullable=False),
        sa.Column("opening_collateral", sa.BigInteger(), nullable=False),
        sa.Column("pnl", sa.BigInteger(), nullable=False),
        sa.Column("premium", sa.BigInteger(), nullable=False),
        sa.Column("fees", sa.BigInteger(), nullable=False),
        sa.Column("collateral_fee", sa.BigInteger(), nullable=False),
        sa.Column("deposits", sa.BigInteger(), nullable=False),
        sa.Column("withdrawals", sa.BigInteger(), nullable=False),
        sa.Column("interest", sa.BigInteger(), nullable=False),
        sa.Column("cash", sa.BigInteger(), nullable=False),
        sa.Column("fx_value", sa.BigInteger(), nullable=False),
        sa.Column("securities_offered", sa.BigInteger(), nullable=False),
        sa.Column("bonds_offered", sa.BigInteger(), nullable=False),
        sa.Column("securities_value", sa.BigInteger(), nullable=False),
        sa.Column("margin", sa.BigInteger(), nullable=False),
        sa.Column("reserve", sa.BigInteger(), nullable=False),
        sa.Column("minimum", sa.BigInteger(), nullable=False),
        sa.Column("margin_call", sa.BigInteger(), nullable=False),
        sa.Column("withdrawable", sa.BigInteger(), nullable=False),
        sa.Column("standing", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["version_id"], ["day_version.id"], name=op.f("fk_ledger_result_version_id")),
        sa.PrimaryKeyConstraint("version_id", "ledger", name=op.f("pk_ledger_result")),
    )
    op.create_table(
        "original_file",
        sa.Column("version_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("role", sa.String(), nullable=True),
        sa.Column("content", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["content"], ["blob.sha256"], name=op.f("fk_original_file_content")),
        sa.ForeignKeyConstraint(["version_id"], ["day_version.id"], name=op.f("fk_original_file_version_id")),
        sa.PrimaryKeyConstraint("version_id", "name", name=op.f("pk_original_file")),
    )
    _protect_records()
