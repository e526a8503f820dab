"""Who may do what (INE Clearing Rules Art. 10-13, CFFEX Detailed Clearing Rules Art. 13-17)."""

from desktop_app.domain.text import Msg

# Each may do all that those before it may.
ROLES = {
    "reader": Msg("Read-only"),
    "clerk": Msg("Clerk"),
    "checker": Msg("Checker"),
    "administrator": Msg("Administrator"),
}


def suffices(role: str, needed: str) -> bool:
    return list(ROLES).index(role) >= list(ROLES).index(needed)
