"""Weigh-in-motion tables of any length, read and run a batch at a time."""
