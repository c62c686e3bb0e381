"""The record of a watched search, and what can be read from it. No Qt."""
