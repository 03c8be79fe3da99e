"""Estimating the logit."""
