"""JSON that every parser accepts."""

import json
from typing import Any


def strict_json(data: Any) -> str:
    """Like `json.dumps`, but NaN and the infinities become strings, spelt as Python and JavaScript read them."""
    try:
        return json.dumps(data, allow_nan=False)
    except ValueError:
        return json.dumps(json.loads(json.dumps(data), parse_constant=str))
