"""Plane elasticity of a cracked strip with a hole, solved by distributed dislocations."""
