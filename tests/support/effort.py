import os


def examples(usual):
    """THOROUGH=10 gives the slower property tests ten times the examples."""
    return usual * int(os.environ.get("THOROUGH", "1"))
