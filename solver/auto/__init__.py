"""Auto: the fastest way to an answer, by any trick. `strategy` shows which runs when."""
