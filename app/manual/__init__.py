"""The manual under Help: the pages of `docs`, shown with no network."""
