"""Module 2 of the framework: rides for everyone who switches, and vehicles to drive them (Al Naghi 4, 5.4)."""
