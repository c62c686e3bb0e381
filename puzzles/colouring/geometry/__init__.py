"""The shapes of regions, and the borders that follow from them."""
