"""Runs a report's attached inputs again, and says what differs."""
