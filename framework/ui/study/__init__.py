"""The panels of the Study page."""
