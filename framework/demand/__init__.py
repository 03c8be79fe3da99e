"""Module 1 of the framework: who would leave today's mode for the service (Al Naghi 3.3, 5.3)."""
