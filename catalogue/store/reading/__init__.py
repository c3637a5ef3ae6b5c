"""Answers from a catalogue. Only complete sizes give any."""
