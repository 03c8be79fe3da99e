"""Many evaluations at once: scenarios, sweeps, recommendation and risk; also adoption and traffic."""
