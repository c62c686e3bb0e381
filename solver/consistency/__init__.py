"""Arc consistency and k-consistency."""
