"""From a bridge and a ruleset to a result: analyse, plan, judge."""
