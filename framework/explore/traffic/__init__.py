"""Traffic equilibrium: on test networks, with a ridesharing market, and on the study's own roads."""
