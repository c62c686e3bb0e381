"""Solving by hand, with the engine as a coach. It works for any kind that has a `game` module."""
