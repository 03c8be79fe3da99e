"""Scripts that set up the project and make its sample."""
