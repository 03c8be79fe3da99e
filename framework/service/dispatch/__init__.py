"""Which vehicle drives which ride (Al Naghi 5.4.3)."""

from framework.service.dispatch.flow import least_cost, least_fleet
from framework.service.dispatch.greedy import nearest_free
from framework.service.dispatch.jobs import Assignment, Jobs, jobs_by_day

__all__ = ["Assignment", "Jobs", "jobs_by_day", "least_cost", "least_fleet", "nearest_free"]
