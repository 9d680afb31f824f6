"""Suggestions for misspelt names."""

from collections.abc import Iterable
from difflib import get_close_matches

# Comparing is quadratic, and the name may come from an untrusted client.
_LONGEST_COMPARED = 200


def suggest(name: str, candidates: Iterable[str]) -> str:
    """The end of a message: "; did you mean 'X'?", or nothing if no candidate is close."""
    by_folded = {candidate[:_LONGEST_COMPARED].casefold(): candidate for candidate in candidates}
    close = get_close_matches(str(name)[:_LONGEST_COMPARED].casefold(), by_folded, n=1)
    return f"; did you mean {by_folded[close[0]]!r}?" if close else ""
