"""The guessing half of the reader: it proposes a file's account, or asks a question.

A question is an InputError that says what was seen, and names the options that settle it. The
names here are all that the rest of mtcat may import.
"""

from mtcat.readers.guess.framing import table_in
from mtcat.readers.guess.names import role_in
from mtcat.readers.guess.proposal import propose
from mtcat.readers.guess.unit_names import unit_of

__all__ = ["propose", "role_in", "table_in", "unit_of"]
