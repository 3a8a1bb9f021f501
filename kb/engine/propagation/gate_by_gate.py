"""The base of the methods that go gate by gate."""

from ...schema import BowtieResult
from ..method import Method, Options
from ..views import BowtieView
from .arithmetic import Arithmetic
from .walk import Walk


class Propagation(Method, Arithmetic):
    """A method that goes gate by gate. It gives the arithmetic; the walk is shared."""

    def evaluate(self, bowtie: BowtieView, options: Options) -> BowtieResult:
        return Walk(self, bowtie, options).result()
