"""The vehicles of one track, for every loading that runs them over a structure."""
