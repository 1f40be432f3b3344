"""Projective resolutions of modules over quotients of path algebras.

Modules are right modules, and `a*b` is first `a`, then `b`.

>>> import tipres
>>> x, y = tipres.generators("x y")
>>> A = tipres.Algebra.from_relations([x*y - 2*y*x])
>>> A.resolve().ranks
[1, 2, 1]
>>> A.dimensions().global_dimension
2
"""

from . import results
from ._calls import Limits, last_partial
from ._native import GAP_BRIDGE
from ._native import VERSION as __version__
from .algebra import Algebra, families
from .claims import Bound, Guarantee
from .errors import (
    Error,
    Interrupted,
    NotExact,
    ParseError,
    Refused,
    Rejected,
    ResultWarning,
    Stopped,
)
from .matrices import Matrix
from .module import Module
from .quiver import Element, Quiver, generators, parameter
from .resolution import BettiTable, Resolution, verify
from .surveys import survey

__all__ = [
    "GAP_BRIDGE",
    "Algebra",
    "BettiTable",
    "Bound",
    "Element",
    "Error",
    "Guarantee",
    "Interrupted",
    "Limits",
    "Matrix",
    "Module",
    "NotExact",
    "ParseError",
    "Quiver",
    "Refused",
    "Rejected",
    "Resolution",
    "ResultWarning",
    "Stopped",
    "__version__",
    "families",
    "generators",
    "last_partial",
    "parameter",
    "results",
    "survey",
    "verify",
]
