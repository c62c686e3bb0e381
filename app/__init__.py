"""The command line and the Qt application. Nothing here is an interface for other programs."""

__version__ = "0.1.0"
__all__ = ["__version__"]
