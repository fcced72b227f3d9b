"""Checks pile-head joints in IFC models and computes their springs."""
