"""Each version of a day names its engine, each event its release, and each dispute its facts."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

_REFUSAL = "A newer Clearing Desk has upgraded this book. Install that one. 本账簿已由较新版本升级，请安装新版本。"
# Earlier events have no release either, and a restored backup brings them in, in order.
_FROM_FIRST_RELEASE = (
    'NEW."release" IS NULL AND (SELECT "release" FROM audit_event ORDER BY id DESC LIMIT 1) IS NOT NULL'
)


def _stop_first_release() -> None:
    """Release 0.1.0 looks at the format only on opening. Its every action adds an event, so those are refused."""
    trigger = "CREATE TRIGGER audit_event_names_release BEFORE INSERT ON audit_event FOR EACH ROW"
    if op.get_bind().dialect.name == "sqlite":
        op.execute(f"{trigger} WHEN {_FROM_FIRST_RELEASE} BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END")
    else:
        op.execute(
            "CREATE FUNCTION require_release() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
            f"IF {_FROM_FIRST_RELEASE} THEN RAISE EXCEPTION '{_REFUSAL}' USING ERRCODE = '55000'; END IF; "
            "RETURN NEW; END $$"
        )
        op.execute(f"{trigger} EXECUTE FUNCTION require_release()")


def upgrade() -> None:
    op.add_column("day_version", sa.Column("engine", sa.String(), nullable=True))
    op.add_column("day_version", sa.Column("prepared_by", sa.String(), nullable=True))
    op.add_column("day", sa.Column("stale_by_release", sa.Boolean(), nullable=True))
    op.add_column("audit_event", sa.Column("release", sa.String(), nullable=True))
    for name in ("causes", "reopens_as", "concession"):
        op.add_column("dispute", sa.Column(name, sa.String(), nullable=True))
    _stop_first_release()
