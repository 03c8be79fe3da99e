"""Exact fastest routes by contraction hierarchies and hub labels."""

from framework.roads.routing.router import Router

__all__ = ["Router"]
