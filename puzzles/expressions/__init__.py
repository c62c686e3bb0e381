"""The language of expressions that cryptarithms and custom CSPs share.

`tokens` and `parsing` turn text into the trees of `syntax`. From there the ways part: encodings
use `functions`, `ranges` and `constraints`, while the rules checks use `evaluation` alone.
"""
