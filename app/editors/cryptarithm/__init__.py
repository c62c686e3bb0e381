"""The cryptarithm editor."""

from app.editors.cryptarithm.editor import CryptarithmEditor as EDITOR

__all__ = ["EDITOR"]
