"""One renderer per way of making a double."""

from .doubles import Doubles
from .hand import Hand
from .mockall import Mockall
from .mry import Mry
from .unimock import Unimock

HAND = Hand()
MOCKALL = Mockall()
UNIMOCK = Unimock()
MRY = Mry()
DOUBLES = Doubles()

PEERS = (MOCKALL, UNIMOCK, MRY)
LIBRARIES = {library.name: library for library in (HAND, *PEERS, DOUBLES)}
