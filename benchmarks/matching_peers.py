"""The peers of the matching benchmarks, from the `bench` extra, on a group with whole-number times.

For them the detour limit is a time window: every ride reaches the site by one deadline, and a rider is picked
up no earlier than the deadline less their longest time on board.
"""

import numpy as np
import pyvrp
import pyvrp.stop
import vroom
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from framework.service.matching import Group

Routes = list[tuple[int, ...]]


def _windows(group: Group) -> tuple[np.ndarray, list[int], int]:
    """The times as integers, each row's earliest pickup, and the deadline."""
    times = group.times.astype(np.int64)
    longest = np.floor((1 + group.max_detour) * times[:, 0] + 1e-9).astype(np.int64)
    deadline = int(longest.max() + times[0].max())
    return times, (deadline - longest).tolist(), deadline


def by_pyvrp(group: Group, seconds: float) -> Routes:
    """PyVRP with its default settings."""
    times, earliest, deadline = _windows(group)
    data = pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in times],
        [pyvrp.Client(row, delivery=[1], tw_early=earliest[row], tw_late=deadline) for row in range(1, len(times))],
        [pyvrp.Depot(0)],
        [pyvrp.VehicleType(group.riders, [group.seats], tw_late=deadline)],
        [times],
        [times],
    )
    found = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed=1, collect_stats=False).best
    return [tuple(stop.idx + 1 for stop in route if stop.is_client()) for route in found.routes()]


def by_vroom(group: Group, cars: int) -> Routes:
    """VROOM at exploration level 1, on one thread. It slows down with each spare car, so it is given `cars`."""
    times, earliest, deadline = _windows(group)
    problem = vroom.Input()
    problem.set_durations_matrix("car", times.astype(np.uint32))
    for car in range(cars):
        shift = vroom.TimeWindow(0, deadline)
        problem.add_vehicle(vroom.Vehicle(car, start=0, end=0, capacity=[group.seats], time_window=shift))
    for row in range(1, len(times)):
        window = vroom.TimeWindow(earliest[row], deadline)
        problem.add_job(vroom.Job(row, location=row, pickup=[1], time_windows=[window]))
    steps = problem.solve(exploration_level=1, nb_threads=1).routes
    jobs = steps[steps["type"] == "job"]
    return [tuple(ride.tolist()) for _, ride in jobs.groupby("vehicle_id")["location_index"]]


def by_ortools(group: Group, cars: int, seconds: float) -> Routes:
    """OR-Tools routing with guided local search; no rides if it finds no plan in time."""
    times, earliest, deadline = _windows(group)
    rows = pywrapcp.RoutingIndexManager(len(times), cars, 0)
    model = pywrapcp.RoutingModel(rows)
    driving = model.RegisterTransitMatrix(times.tolist())
    model.SetArcCostEvaluatorOfAllVehicles(driving)
    model.AddVectorDimension([0] + [1] * group.riders, group.seats, True, "seats")
    model.AddDimension(driving, deadline, deadline, False, "time")
    for row in range(1, len(times)):
        model.GetDimensionOrDie("time").CumulVar(rows.NodeToIndex(row)).SetMin(earliest[row])
    search = pywrapcp.DefaultRoutingSearchParameters()
    search.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    search.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    search.time_limit.FromMilliseconds(round(1000 * seconds))
    found = model.SolveWithParameters(search)
    routes = []
    for car in range(cars if found else 0):
        route, index = [], model.Start(car)
        while not model.IsEnd(index := found.Value(model.NextVar(index))):
            route.append(rows.IndexToNode(index))
        routes.append(tuple(route))
    return [route for route in routes if route]
