"""Pickup and delivery where time and toll depend on the number on board (Ordóñez and Dessouky 2017, section 2)."""

from framework.service.live.hov.exact import solve_exactly
from framework.service.live.hov.problem import Problem, Requests, Solution, Vehicles
from framework.service.live.hov.search import search

__all__ = ["Problem", "Requests", "Solution", "Vehicles", "search", "solve_exactly"]
