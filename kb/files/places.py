"""Where a mistake stands in a file that has no lines."""

from ..text.messages import Message
from ..text.origins import origin_text


def place_text(place: str) -> str:
    """A loader gives a place as a message, or in the English of an `origin`."""
    return place if isinstance(place, Message) else origin_text(place)
