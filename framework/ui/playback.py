"""A day's vehicles moving over the roads. The browser animates them, with no help from the server."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import streamlit as st

from framework.frozen import Frozen
from framework.memory import MEMORY
from framework.ui import maps, state, streets

_ASSETS = Path(__file__).parent / "assets"
_STEP_DEGREES = 0.0006
"""About 60 m: a path keeps one point for each step of this size."""


@dataclass(frozen=True, eq=False)
class Moves(Frozen):
    """Drives at a steady speed, one to a row."""

    paths: Sequence[np.ndarray]
    """Each has rows of longitude and latitude."""
    start_min: np.ndarray
    end_min: np.ndarray
    kind: np.ndarray
    """The position, in the legend, of each drive's colour."""
    on_board: np.ndarray


def draw(moves: Moves, legend: Mapping[str, str], *, start_min: float, key: str) -> None:
    """Show a player, paused at `start_min`."""
    study = state.study()
    maps.show_legend(legend, study)
    parts = {kind: (_ASSETS / f"playback.{kind}").read_text("utf-8") for kind in ("html", "css", "js")}
    player = st.components.v2.component("playback", html=parts["html"], css=parts["css"], js=parts["js"])
    content = {
        "moves": streets.serve(MEMORY.call(moves_json, moves), key),
        "streets": streets.address(study),
        "sites": [[site.lon, site.lat] for site in study.settings.all_sites],
        "colours": list(legend.values()),
        "start": float(start_min),
    }
    player(data=content, key=key)


def moves_json(moves: Moves) -> bytes:
    """What the player reads."""
    columns = (moves.paths, moves.start_min, moves.end_min, moves.kind, moves.on_board)
    rows = [
        {
            "at": _thinned(path),
            "from": float(start),
            "to": float(end),
            "kind": int(kind),
            "riders": int(riders),
        }
        for path, start, end, kind, riders in zip(*columns, strict=True)
        if end > start
    ]
    return json.dumps(rows, separators=(",", ":")).encode()


def _thinned(path: np.ndarray) -> list[list[float]]:
    cells = np.floor(path / _STEP_DEGREES)
    keep = np.append(True, (cells[1:] != cells[:-1]).any(axis=1))
    keep[-1] = True
    return path[keep].round(5).tolist()
