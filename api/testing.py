"""Contract checks for a plugin's own tests. They need no test runner, and suit any."""

from rivetwise.core.testing.checks import ContractError, check_plugin, check_record

__all__ = ["ContractError", "check_plugin", "check_record"]
