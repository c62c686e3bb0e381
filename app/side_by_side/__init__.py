"""The window that shows two searches of one puzzle side by side."""
