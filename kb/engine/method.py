"""What a method plugin implements."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from ..schema import BowtieResult
from .views import BowtieView

PATHS_KEPT = 20


@dataclass(frozen=True, slots=True)
class Options:
    #: Fill in each event's `steps`.
    trace: bool = False
    #: How many leading paths to give for each outcome.
    paths: int = PATHS_KEPT


class Method(ABC):
    """Any way to work out the events of a bow-tie."""

    name: str
    #: False if its values come from the Boolean model, and not from the credits of each link.
    by_credits = True

    @abstractmethod
    def evaluate(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        """Give each event its `frequency` or its `probability`.

        Classes that are left out are read from the frequency. Severities and grid cells are
        added afterwards.
        """
