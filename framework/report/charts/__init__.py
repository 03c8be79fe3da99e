"""Altair charts for pages and reports. They set a height; whoever shows them sets the width."""
