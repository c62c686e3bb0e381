"""Any finite CSP, written in the `.csp` language."""

from puzzles.custom.puzzle import CustomCSP

__all__ = ["CustomCSP"]
