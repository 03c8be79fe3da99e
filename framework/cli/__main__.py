"""`python -m framework.cli` is the `ridecase` command."""

from framework.cli import main

if __name__ == "__main__":
    main()
