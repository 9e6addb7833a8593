"""The declarations and helpers that several plugins share. They import them from `rivetwise`."""
