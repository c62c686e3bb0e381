"""The sentences and marks for the events of arc consistency and elimination."""
