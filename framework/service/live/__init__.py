"""Live operation: a planned day replayed against late requests, cancellations and no-shows, and its fair fares."""
