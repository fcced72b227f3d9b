"""Shells for other programs: an extension for Bonsai, and an ifcpatch recipe."""
