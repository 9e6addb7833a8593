"""The built-in crack geometries."""
