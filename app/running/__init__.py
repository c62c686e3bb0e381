"""A search on its thread: tasks, the feed of events, playback and the session."""
