"""Krajewski diagrams, and the particle models that they give.

>>> import krajewski as k
>>> len(k.search(3))
27
>>> k.Diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)").label
'i'

search(), nets(), matrices() and models() enumerate. read(), write() and records() exchange lists
with files and with pandas. Options and fields have the names that the program `krajewski` gives
them. The manual is docs/python.md.
"""

from . import _core
from ._diagram import Component, Diagram, Move
from ._errors import InputError, RunError
from ._lists import DiagramList, read, read_models, records, write
from ._matrices import canonical_matrix, diagrams_of, is_admissible, is_minimal, matrices
from ._model import Model
from ._options import Progress
from ._runs import forecast, models, nets, search
from ._triple import SpectralTriple

__version__: str = _core.version

__all__ = [
    "Component",
    "Diagram",
    "DiagramList",
    "InputError",
    "Model",
    "Move",
    "Progress",
    "RunError",
    "SpectralTriple",
    "canonical_matrix",
    "diagrams_of",
    "forecast",
    "is_admissible",
    "is_minimal",
    "matrices",
    "models",
    "nets",
    "read",
    "read_models",
    "records",
    "search",
    "write",
]

# Pickles and tracebacks get the public names, which stay when the private modules change.
for _name in __all__:
    globals()[_name].__module__ = __name__
