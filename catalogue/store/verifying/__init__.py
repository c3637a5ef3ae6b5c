"""Checking a stored catalogue."""
