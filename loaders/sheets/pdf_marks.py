"""What is drawn on a page of a PDF, in points, with y running down."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Rect(NamedTuple):
    """A rule is a rectangle with no height, or no width."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: list[tuple[float, float]]) -> "Rect":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def turned(self, turns: int) -> "Rect":
        """As it is seen once the page is turned clockwise by so many quarters."""
        own = self
        for _ in range(turns % 4):
            own = Rect(-own.bottom, own.left, -own.top, own.right)
        return own


@dataclass(slots=True)
class Glyph:
    """Its place is that on a page turned by `turn` quarters, which sets it upright."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    turn: int = 0
    #: The width of the spaces that follow it.
    spaces: float = 0.0
    struck: bool = False

    @property
    def middle(self) -> tuple[float, float]:
        """On the page as it lies."""
        x, y = (self.left + self.right) / 2, self.baseline - 0.3 * self.size
        return Rect(x, y, x, y).turned(-self.turn).middle if self.turn else (x, y)

    def gap_to(self, other: "Glyph") -> float:
        """In sizes, past its spaces. It is infinite if the other is on another line."""
        size = max(self.size, other.size)
        if other.turn != self.turn or abs(other.baseline - self.baseline) > 0.7 * size:
            return float("inf")
        return (other.left - self.right - self.spaces) / size


@dataclass
class Page:
    number: int
    paper: Rect
    #: In the order in which they are drawn. Spaces are left out.
    glyphs: list[Glyph] = field(default_factory=list)
    rules: list[Rect] = field(default_factory=list)
    #: Squares too small to be rules, of which dotted ones are made.
    dots: list[Rect] = field(default_factory=list)
    #: What StrikeOut annotations cover.
    struck: list[Rect] = field(default_factory=list)
    comments: list[tuple[Rect, str]] = field(default_factory=list)
    #: Slanting lines, and annotations that are not understood.
    scribbles: list[Rect] = field(default_factory=list)
    slanting_text: str = ""
    #: The area of its pictures, and whether there is anything on it at all.
    pictured: float = 0.0
    is_blank: bool = True

    def turn(self, turns: int) -> None:
        self.paper = self.paper.turned(turns)
        for rects in (self.rules, self.struck, self.scribbles):
            rects[:] = [rect.turned(turns) for rect in rects]
        self.comments = [(rect.turned(turns), text) for rect, text in self.comments]
        for glyph in self.glyphs:
            glyph.turn = (glyph.turn - turns) % 4
