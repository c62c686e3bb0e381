"""The sentences and marks for the events of local search."""
