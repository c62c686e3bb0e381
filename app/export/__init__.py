"""What leaves the window: paper and pictures."""
