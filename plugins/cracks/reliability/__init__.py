"""The probability that a crack reaches its limiting size, and inspections planned by it."""
