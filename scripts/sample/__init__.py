"""The parts of the synthetic sample study: a city, its road file and its students."""
