"""What `auto` runs on models of ≠ and all-different alone: a search that learns from failure."""
