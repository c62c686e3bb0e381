"""The structure of a model: its constraint graph and what follows from it."""
