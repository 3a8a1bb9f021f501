"""What a reader of registers gives."""

from collections.abc import Sequence
from typing import NamedTuple

from ...hardware.entries import Register
from .loader import ImportAccount


class RegisterFile(NamedTuple):
    """One register for each site that the file names."""

    registers: Sequence[Register]
    account: ImportAccount
    #: If not, it may be a list of barriers that belongs to a worksheet, which is tried first.
    is_sure: bool = True
    #: The file holds nothing else.
    is_whole: bool = True
