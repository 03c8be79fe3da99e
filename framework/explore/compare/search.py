"""Which plans to simulate, round by round.

A few levels of each measure come first. Then each measure has its most promising level simulated, and so do the
packages that promise to beat the best plan so far. Last come the leader's neighbours: one measure a step stronger,
a step weaker or left out. A plan is skipped if it would lose even by doing somewhat better than its estimate.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from framework.explore.compare.candidates import best_level, best_packages
from framework.explore.compare.effects import Effects
from framework.explore.compare.estimates import Estimates, Strengths
from framework.explore.compare.judging import FLAWS, Judge, Standing
from framework.explore.compare.measures import PARKING_MEASURES, SERVICES, Ladders, Levels, without_service
from framework.explore.compare.result import CHARGE, PACKAGE, Row
from framework.explore.compare.ties import is_tied

MOST_ROUNDS = 10
_FIRST_ROWS = 2
"""So few measures come first that the runner tries them at once, without waiting for worker processes to start."""
_PACKAGES_A_ROUND = 2
_DOUBT, _DOUBT_OF_A_NEW_PAIRING = 0.04, 0.3
"""How much more effect, for how much less cost, an estimate is credited with before its plan is given up. A strong
parking measure can fill a service that does poorly without it, so the doubt is greater until one has been tried."""
_NEAR_MISS, _CLEAR_GAIN = 0.025, 0.02
_CLOSE_TO_BUILDING = 0.15
_EFFECTS = ("parking_freed", "co2e_saved_tonnes", "riders", "daily_share", "lone_drivers_cut")


class Search:
    """Proposes what to simulate. The caller puts each result in `known` before it asks for the next round.

    A search that is not `thorough` looks only for the best plan, and not for each measure's best level. Unless
    it may try `any_number` of measures, a package is a service and one other measure.
    """

    def __init__(self, judge: Judge, ladders: Ladders, *, thorough: bool = True, any_number: bool = False) -> None:
        self.known: dict[Levels, Effects] = {}
        self.judge, self._ladders, self.thorough = judge, ladders, thorough
        self._any_number = any_number
        question = judge.question
        may_charge = question.who_pays != "budget" and question.target
        self._allowed = {
            key: ladder
            for key, ladder in ladders.items()
            if key not in (*question.ruled_out, *question.awaiting_consent) and (may_charge or key != CHARGE)
        }

    def rounds(self) -> Iterator[list[Levels]]:
        """The plans to simulate, a round at a time. The first round has no service, and so is quick."""
        yield from self.first_rounds()
        for _ in range(MOST_ROUNDS):
            if not (due := self.due()):
                return
            yield due

    def first_rounds(self) -> Iterator[list[Levels]]:
        """Today and a first few measures; then each measure's middle and strongest level, and a service's weakest."""
        strongest = [((key, ladder[-1]),) for key, ladder in self._ladders.items() if key not in SERVICES]
        yield [(), *strongest[:_FIRST_ROWS]]
        yield self._untried(
            [
                ((key, level),)
                for key, ladder in self._ladders.items()
                for level in (*(ladder[:1] if key in SERVICES else ()), ladder[len(ladder) // 2], ladder[-1])
            ]
        )

    def row(self, levels: Levels) -> Row:
        """The row of a plan that has been simulated."""
        return self.judge.row(levels, self.known[levels], self.known[without_service(levels)])

    def holds(self, plan: Levels) -> bool:
        """Whether each of the plan's levels is one of those that this search chooses among."""
        return all(level in self._ladders.get(key, ()) for key, level in plan)

    def due(self) -> list[Levels]:
        """What to simulate next. It is empty once nothing that is untried promises to be better."""
        rows = sorted((self.row(plan) for plan in self.known if plan and self.holds(plan)), key=self.judge.standing)
        to_beat = min(map(self.judge.standing, (*self.judge.baselines(self.known[()]), *rows[:1])))
        estimates = Estimates(self._ladders, self.known)
        due = self._untried([*self._measures_due(estimates, to_beat), *self._packages_due(estimates, to_beat, rows)])
        if due or not rows or rows[0].objection:
            return due
        neighbours = self._neighbours(tuple(rows[0].levels.items()))
        due = self._best_first([plan for plan in neighbours if self._might_win(plan, estimates, to_beat)], estimates)
        if not self.thorough:
            return self._untried(due[:1])
        return self._untried(due or self._near_misses(estimates, to_beat))

    def close_calls(self) -> list[Levels]:
        """The levels of any lone payment that frees a space for about what building one costs.

        Such a payment costs nearly the same for each space at every level, so the estimates cannot tell which level is
        best. Unless all are simulated, the choice and its switching value depend on the levels that were tried. The
        levels do not matter where a plan of other measures clearly beats building.
        """
        judge, question = self.judge, self.judge.question
        if not question.may_build or question.who_pays == "fees":
            return []
        rows = [self.row(plan) for plan in self.known if plan and self.holds(plan)]
        nothing, build = judge.baselines(self.known[()])
        leader = min((nothing, build, *rows), key=judge.standing)
        could_build = is_tied(judge, leader, build)
        a_space = question.space_cost - question.space_income

        def is_close(key: str) -> bool:
            alone = (row for row in rows if row.key == key and not row.objection and row.effects.parking_freed > 0)
            cheapest = min((judge.costs(row).per_space or 0.0 for row in alone), default=math.inf)
            return (could_build or leader.key == key) and abs(cheapest - a_space) <= _CLOSE_TO_BUILDING * a_space

        payments = (key for key in self._allowed if key not in (*SERVICES, CHARGE) and is_close(key))
        plans = [((key, level),) for key in payments for level in self._ladders[key]]
        if not plans:
            return []
        estimates, most = Estimates(self._ladders, self.known), (1 + _CLOSE_TO_BUILDING) * question.spaces_needed
        return [plan for plan in plans if estimates[plan].parking_freed <= most]

    def _measures_due(self, estimates: Estimates, to_beat: Standing) -> Iterator[Levels]:
        for key, ladder in self._ladders.items():
            plan = best_level(self.judge, estimates, ((key, ladder[0]),), [(key, level) for level in ladder])
            is_shown = self.thorough and not self._estimated(plan, estimates).objection
            if is_shown or self._might_win(plan, estimates, to_beat):
                yield plan

    def _packages_due(self, estimates: Estimates, to_beat: Standing, rows: Sequence[Row]) -> list[Levels]:
        packages = self._best_first(best_packages(self.judge, estimates, self._useful()), estimates)
        due = [plan for plan in packages if self._might_win(plan, estimates, to_beat)][:_PACKAGES_A_ROUND]
        # One package is tried even if it cannot win, so that the user sees what measures do together.
        if self.thorough and not any(row.key == PACKAGE and row.levels.keys() <= self._allowed.keys() for row in rows):
            due += [plan for plan in packages[:1] if self._estimated(plan, estimates).objection not in FLAWS]
        return due

    def _near_misses(self, estimates: Estimates, to_beat: Standing) -> list[Levels]:
        """A package that is estimated just short of the target, and that would clearly win if it got there."""
        clearly = to_beat._replace(cost=to_beat.cost - _CLEAR_GAIN * abs(to_beat.cost))
        effect = self.judge.question.effect

        def hoped(plan: Levels) -> Standing:
            more = replace(estimates[plan], **{effect: (1 + _NEAR_MISS) * getattr(estimates[plan], effect)})
            return self.judge.standing(self.judge.row(plan, more, estimates[without_service(plan)]))

        plans = best_packages(self.judge, estimates, self._useful(), doubt=_NEAR_MISS, tried=self.known)
        return sorted((plan for plan in plans if self._may_try(plan) and hoped(plan) < clearly), key=hoped)[:1]

    def _useful(self) -> Ladders:
        """The allowed measures, without any that moves nobody at its strongest and cannot help a service to fill."""

        def moves_nobody(key: str) -> bool:
            alone, today = self.known.get(((key, self._ladders[key][-1]),)), self.known[()]
            return alone is not None and all(getattr(alone, name) == getattr(today, name) for name in _EFFECTS)

        helps = (*SERVICES, *PARKING_MEASURES)
        return {key: ladder for key, ladder in self._allowed.items() if key in helps or not moves_nobody(key)}

    def _estimated(self, plan: Levels, estimates: Estimates, doubt: float = 0.0) -> Row:
        return self.judge.row(plan, optimistic(estimates[plan], doubt), estimates[without_service(plan)])

    def _might_win(self, plan: Levels, estimates: Estimates, to_beat: Standing) -> bool:
        if plan in self.known:
            return False
        return self.judge.standing(self._estimated(plan, estimates, self._doubt(plan))) < to_beat

    def _best_first(self, plans: Iterable[Levels], estimates: Estimates) -> list[Levels]:
        allowed = filter(self._may_try, plans)
        return sorted(allowed, key=lambda plan: self.judge.standing(self._estimated(plan, estimates)))

    def _may_try(self, plan: Levels) -> bool:
        return self._any_number or len(without_service(plan)) <= 1

    def _untried(self, plans: Sequence[Levels]) -> list[Levels]:
        """With each plan goes the same plan without its service, to show what the service adds."""
        wanted = dict.fromkeys([*plans, *map(without_service, plans)])
        return [plan for plan in wanted if plan not in self.known]

    def _doubt(self, plan: Levels) -> float:
        others = without_service(plan)
        if others in ((), plan) or any(len(known) > 1 and known[0][0] == plan[0][0] for known in self.known):
            return _DOUBT
        return _DOUBT + _DOUBT_OF_A_NEW_PAIRING * Strengths(self._ladders).of([others]).max()

    def _neighbours(self, plan: Levels) -> Iterator[Levels]:
        for place, (key, level) in enumerate(plan):
            ladder, before, after = self._ladders[key], plan[:place], plan[place + 1 :]
            rung = ladder.index(level)
            # Where fees pay, the smallest rise wins, so a larger one cannot.
            is_payment = key == CHARGE and self.judge.question.who_pays == "fees"
            for other in ladder[max(rung - 1, 0) : rung + (0 if is_payment else 2)]:
                yield (*before, (key, other), *after)
            if before or after:
                yield (*before, *after)


def optimistic(effects: Effects, doubt: float) -> Effects:
    """The effects with this share more of each, for this share less cost."""
    if not doubt:
        return effects
    more = {name: getattr(effects, name) + doubt * abs(getattr(effects, name)) for name in _EFFECTS}
    return replace(effects, yearly_cost=effects.yearly_cost - doubt * abs(effects.full_cost), **more)
