"""The bridge file's built-up sections."""
