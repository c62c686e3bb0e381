"""Local search: complete assignments, improved one move at a time."""
