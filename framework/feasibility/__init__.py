"""Module 3 of the framework: what each way of running the service costs and changes (Al Naghi 3.5, 5.5)."""
