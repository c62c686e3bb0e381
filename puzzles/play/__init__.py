"""Solving by hand, with the engine as a coach. Each kind brings a `game` module."""
