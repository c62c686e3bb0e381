"""Reasoning as a person would: the next deduction, and the smallest reason for a failure."""
