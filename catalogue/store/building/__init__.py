"""Filling a catalogue, in batches that resume."""
