"""Running searches to their end: a quick first pass over many plans, and full figures for the few that matter."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from framework.explore.compare.effects import Effects, as_effects, as_vector
from framework.explore.compare.estimates import Interpolation, Strengths
from framework.explore.compare.judging import Judge
from framework.explore.compare.measures import Ladders, Levels, without_service
from framework.explore.compare.own_plan import OwnPlan
from framework.explore.compare.result import Row
from framework.explore.compare.search import MOST_ROUNDS, Search, optimistic
from framework.explore.compare.simulating import Simulated, Simulator
from framework.progress import Progress, part_of

_DOUBT_OF_A_FIRST_PASS = 0.1
"""A plan gets its full figures if it would win with this share more effect, for this share less cost."""
_MOST_CONTENDERS = 3
_MOST_CONFIRMATIONS = 6
_STEP = 0.15
"""The number of rounds is not known ahead, so each is shown as this share of what is left."""


class Exploration:
    """Every plan that has been simulated for one study. Searches under different questions share it."""

    def __init__(self, simulator: Simulator, ladders: Ladders, progress: Progress) -> None:
        self._simulator, self._strengths, self._progress = simulator, Strengths(ladders), progress
        self._screened: dict[Levels, Simulated] = {}
        self._confirmed: dict[Levels, Simulated] = {}
        self._own: tuple[Levels, Simulated] | None = None
        self._done = 0.0
        self.known: dict[Levels, Effects] = {}
        """The best figures that there are for each plan."""

    def screen(self, plans: Sequence[Levels], doing: str, step: float = _STEP) -> None:
        """Get a first estimate of these plans."""
        self._screened |= self._simulator.screen(plans, self._next(step), doing)
        self._update()

    def confirm(self, plans: Iterable[Levels]) -> bool:
        """Get the full figures of these screened plans, and say whether any were new."""
        new = [plan for plan in dict.fromkeys(plans) if plan not in self._confirmed]
        if new:
            runs = [(plan, self._screened[plan].option, self._screened[plan].settings) for plan in new]
            found = self._simulator.run(runs, self._next(_STEP), "Refining the leading plans")
            self._confirmed |= zip(new, found, strict=True)
            self._update()
        return bool(new)

    def add_own(self, plan: OwnPlan) -> None:
        """Simulate the study's own plan in full."""
        (found,) = self._simulator.run(
            [(plan.levels, plan.option, plan.settings)], self._next(0.05), "Trying your plan"
        )
        self._own = plan.levels, found

    def settle(
        self,
        searches: Sequence[Search],
        doing: str,
        after_round: Callable[[], None] = lambda: None,
        also_confirm: Callable[[], Iterable[Levels]] = tuple,
    ) -> None:
        """Simulate until no search wants more, and each one's leading plans have their full figures."""
        rounds_left, extra = MOST_ROUNDS, also_confirm
        for _ in range(_MOST_CONFIRMATIONS):
            while rounds_left and (due := self._due(searches)):
                rounds_left -= 1
                self.screen(due, doing)
                after_round()
            contenders = [plan for search in searches for plan in self._contenders(search)]
            if not (self.confirm([*contenders, *extra()]) or self._confirm_close_calls(searches, doing)):
                return
            extra = tuple
            after_round()

    def rows(self, judge: Judge, holds: Callable[[Levels], bool], *, confirmed: bool = True) -> list[Row]:
        """A row for each plan that `holds` accepts: only those with their full figures, or all of them."""
        plans = [plan for plan in (self._confirmed if confirmed else self.known) if plan and holds(plan)]
        return [self._row(judge, plan, self._confirmed.get(plan)) for plan in plans]

    def contest(self, judge: Judge, holds: Callable[[Levels], bool]) -> list[Row]:
        """The rows to choose among: the baselines, the plans with their full figures, and the study's own plan."""
        rows = [*judge.baselines(self.known[()]), *self.rows(judge, holds)]
        if self._own:
            plan, found = self._own
            if not any(row.levels == dict(plan) and row.effects == found.effects for row in rows):
                rows.append(replace(self._row(judge, plan, found), is_own=True))
        return rows

    def own_row(self, judge: Judge) -> Row | None:
        """The row of the study's own plan, if it has one."""
        return replace(self._row(judge, *self._own), is_own=True) if self._own else None

    def _row(self, judge: Judge, plan: Levels, confirmed: Simulated | None) -> Row:
        found = confirmed or replace(self._screened[plan], effects=self.known[plan], errors={})
        before = self.known.get(without_service(plan), self.known[()])
        is_estimate = confirmed is None and self._simulator.has_draws
        details = {"option": found.option, "settings": found.settings, "errors": found.errors}
        return judge.row(plan, found.effects, before, is_estimate=is_estimate, **details)

    def _confirm_close_calls(self, searches: Sequence[Search], doing: str) -> bool:
        """Get the full figures of each search's `close_calls`, and say whether any were new."""
        for search in searches:
            search.known = self.known
        plans = list(dict.fromkeys(plan for search in searches for plan in search.close_calls()))
        if new := [plan for plan in plans if plan not in self._screened]:
            self.screen(new, doing)
        return self.confirm(plans)

    def _due(self, searches: Sequence[Search]) -> list[Levels]:
        for search in searches:
            search.known = self.known
        return list(dict.fromkeys(plan for search in searches for plan in search.due()))

    def _contenders(self, search: Search) -> list[Levels]:
        """The best plan, and the best level of the few others that might beat it or tie with it."""
        judge, best_of = search.judge, dict[str, Row]()
        rows = sorted(
            (*judge.baselines(self.known[()]), *self.rows(judge, search.holds, confirmed=False)), key=judge.standing
        )
        for row in rows:
            best_of.setdefault(row.name, row)
        to_beat = judge.standing(rows[0])

        def might_win(row: Row) -> bool:
            hoped = replace(row, effects=optimistic(row.effects, _DOUBT_OF_A_FIRST_PASS))
            standing = judge.standing(hoped)
            if to_beat.price_rise and not row.objection and judge.reaches(row):
                return judge.rise_needed(hoped) <= to_beat.price_rise
            return standing <= to_beat or row is rows[0]

        close = [row for row in best_of.values() if row.levels and might_win(row)]
        # One draw cannot tell whether a small service has too few riders, so one that would otherwise win is checked.
        doubtful = [row for row in rows if row.is_estimate and row.objection == "token"]
        lifted = (judge.row(tuple(row.levels.items()), row.effects, row.effects) for row in doubtful)
        close += [row for row in lifted if judge.standing(row) < to_beat][:1]
        # After the leader, the simplest plans matter most, since they win a tie.
        close[1:] = sorted(close[1:], key=lambda row: len(row.levels))
        return [tuple(row.levels.items()) for row in close[: _MOST_CONTENDERS if search.thorough else 2]]

    def _update(self) -> None:
        """First estimates all come from one draw, so each is corrected by the errors of the plans that resemble it."""
        both = [plan for plan in self._confirmed if plan]
        rest = [plan for plan in self._screened if plan not in self._confirmed]
        errors = np.array([as_vector(self._confirmed[p].effects) - as_vector(self._screened[p].effects) for p in both])
        self.known = {plan: self._confirmed.get(plan, found).effects for plan, found in self._screened.items()}
        if errors.any():
            corrections = Interpolation(self._strengths.of(both), errors, by_pairs=False).at(self._strengths.of(rest))
            for plan, correction in zip(rest, corrections, strict=True):
                if correction.any():
                    self.known[plan] = as_effects(as_vector(self.known[plan]) + correction)

    def _next(self, step: float) -> Progress:
        start, self._done = self._done, self._done + step * (1 - self._done)
        return part_of(self._progress, start, self._done)
