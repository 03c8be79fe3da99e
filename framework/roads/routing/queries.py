"""Compiled answers from hub labels. `slot` is working space: a zero for each node."""

import numpy as np

from framework.kernels import njit

_DENSE_SHARE = 0.2
"""A hub that this share of destinations have is held as a full row, which the processor scans in vectors."""


@njit(cache=True, nogil=True)
def fill_table(
    out_hubs: np.ndarray,
    out_start: np.ndarray,
    out_end: np.ndarray,
    in_hubs: np.ndarray,
    in_start: np.ndarray,
    in_end: np.ndarray,
    slot: np.ndarray,
    table: np.ndarray,
) -> None:
    """Many-to-many times by buckets (Knopp and others, 2007): each hub lists the destinations that have it."""
    start, columns, minutes = _buckets(in_hubs, in_start, in_end, slot)
    width = len(in_start)
    for origin in range(len(out_start)):
        row = table[origin]
        for column in range(width):
            row[column] = np.inf
        for at in range(out_start[origin], out_end[origin]):
            bucket, so_far = slot[out_hubs[at].node], out_hubs[at].minutes
            first, last = np.uint64(start[bucket]), np.uint64(start[bucket + 1])
            if last - first == width:
                for column in range(width):
                    through = so_far + minutes[first + np.uint64(column)]
                    row[column] = through if through < row[column] else row[column]
            else:
                for entry in range(first, last):
                    through, known = so_far + minutes[entry], row[columns[entry]]
                    row[columns[entry]] = through if through < known else known


@njit(cache=True, nogil=True)
def _buckets(
    hubs: np.ndarray, label_start: np.ndarray, label_end: np.ndarray, slot: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Number the hubs in `slot`. Gives where each one's bucket starts, and the columns and times in them."""
    width, entries = len(label_start), 0
    for column in range(width):
        entries += label_end[column] - label_start[column]
    size, count = np.empty(entries + 1, np.int64), 1
    size[0] = 0
    for column in range(width):
        for at in range(label_start[column], label_end[column]):
            if slot[hubs[at].node] == 0:
                slot[hubs[at].node], size[count] = count, 0
                count += 1
            size[slot[hubs[at].node]] += 1
    start = np.empty(count + 1, np.int64)
    start[0] = 0
    for bucket in range(count):
        start[bucket + 1] = start[bucket] + (width if size[bucket] > _DENSE_SHARE * width else size[bucket])
    columns, minutes = np.empty(start[count], np.uint32), np.empty(start[count], np.float64)
    for entry in range(start[count]):
        minutes[entry] = np.inf
    for column in range(width):
        for at in range(label_start[column], label_end[column]):
            bucket = slot[hubs[at].node]
            size[bucket] -= 1
            entry = start[bucket] + (column if start[bucket + 1] - start[bucket] == width else size[bucket])
            columns[entry], minutes[entry] = column, hubs[at].minutes
    return start, columns, minutes


@njit(cache=True, nogil=True)
def cells_of(table: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """As `table[np.ix_(rows, columns)]`, several times faster."""
    cells = np.empty((len(rows), len(columns)))
    for row in range(len(rows)):
        source = table[rows[row]]
        for column in range(len(columns)):
            cells[row, column] = source[np.uint64(columns[column])]
    return cells


@njit(cache=True, nogil=True)
def find_meetings(
    out_hubs: np.ndarray,
    out_start: np.ndarray,
    out_end: np.ndarray,
    in_hubs: np.ndarray,
    in_start: np.ndarray,
    in_end: np.ndarray,
    slot: np.ndarray,
    meetings: np.ndarray,
) -> None:
    """For each leg, write where the best shared hub stands in `out_hubs` and in `in_hubs`."""
    for leg in range(len(out_start)):
        for at in range(out_start[leg], out_end[leg]):
            slot[out_hubs[at].node] = at + 1
        best = np.inf
        for at in range(in_start[leg], in_end[leg]):
            shared = slot[in_hubs[at].node] - 1
            if shared >= 0 and out_hubs[shared].minutes + in_hubs[at].minutes < best:
                best = out_hubs[shared].minutes + in_hubs[at].minutes
                meetings[0, leg], meetings[1, leg] = shared, at
        for at in range(out_start[leg], out_end[leg]):
            slot[out_hubs[at].node] = 0


@njit(cache=True, nogil=True)
def unpack_climb(arcs: np.ndarray, hubs: np.ndarray, first: int, at: int, outward: bool, links: np.ndarray) -> int:
    """Write the links from the hub `at` back to its label's place, which is at `first`. Gives their number.

    The far end of `links` serves as the stack of shortcuts still to be opened.
    """
    count = 0
    while at > first:
        top = len(links) - 1
        links[top] = hubs[at].arc
        below = arcs[hubs[at].arc].tail if outward else arcs[hubs[at].arc].head
        while top < len(links):
            arc = arcs[links[top]]
            if arc.second < 0:
                links[count] = arc.first
                count, top = count + 1, top + 1
            else:
                top -= 1
                links[top] = arc.second if outward else arc.first
                links[top + 1] = arc.first if outward else arc.second
        while hubs[at].node != below:
            at -= 1
    return count
