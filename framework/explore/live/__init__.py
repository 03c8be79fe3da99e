"""The live day of a study: how the option shown holds up, what it needs in reserve, and its fair fares."""

from framework.explore.live.day import LiveDay, live_day, log_template, other_policy, try_log

__all__ = ["LiveDay", "live_day", "log_template", "other_policy", "try_log"]
