"""What is not known about a number: a distribution, a fuzzy number, or experts' judgements."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..text.messages import join, t, typed
from .fields import AnyCase, Count, Id, Model, Positive

Shape = Literal[
    "lognormal", "normal", "uniform", "beta", "gamma", "triangular", "trapezoidal", "experts"
]
#: The sets of keys that each shape may have; not a message.
_KEYS = {
    "lognormal": ("mean deviation", "mean error_factor"),
    "normal": ("mean deviation",),
    "uniform": ("low high",),
    "beta": ("alpha beta",),
    "gamma": ("alpha beta",),
    "triangular": ("low mode high",),
    "trapezoidal": ("low mode mode_high high",),
    "experts": ("judgements", "judgements weights"),
}


class Uncertainty(Model):
    """It is in the unit of its item's own number. Only monte-carlo, fuzzy and the LOPA worksheet use it."""

    shape: Annotated[Shape, AnyCase]
    mean: Positive | None = None
    deviation: Positive | None = None
    error_factor: Annotated[float, Field(gt=1)] | None = None
    alpha: Positive | None = None
    beta: Positive | None = None
    low: Count | None = None
    mode: Count | None = None
    mode_high: Count | None = None
    high: Count | None = None
    judgements: tuple[Id, ...] = Field((), description="A term such as FL, from each expert.")
    weights: tuple[Positive, ...] = Field((), description="One for each expert.")

    @property
    def corners(self) -> tuple[float, ...]:
        return tuple(v for v in (self.low, self.mode, self.mode_high, self.high) if v is not None)

    @model_validator(mode="after")
    def _has_its_keys(self) -> Self:
        given = {name for name, value in self.__dict__.items() if value not in (None, ())} - {
            "shape"
        }
        if given not in [set(keys.split()) for keys in _KEYS[self.shape]]:
            ways = [join(map(typed, keys.split()), " and ") for keys in _KEYS[self.shape]]
            raise ValueError(
                t(
                    "the shape {shape} takes {ways}; give just those",
                    shape=self.shape,
                    ways=join(ways, ", or "),
                )
            )
        if list(self.corners) != sorted(self.corners):
            raise ValueError(t("low, mode, mode_high and high must not fall; put them in order"))
        if self.weights and len(self.weights) != len(self.judgements):
            raise ValueError(t("the weights do not match the judgements; give one for each"))
        return self
