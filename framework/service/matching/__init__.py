"""Pool one group of riders into rides: the published trees, a search, an exact method and a lower bound."""

from framework.service.matching.bound import lower_bound
from framework.service.matching.group import Group, Matching
from framework.service.matching.methods import is_compiled, match, warm_up

__all__ = ["Group", "Matching", "is_compiled", "lower_bound", "match", "warm_up"]
