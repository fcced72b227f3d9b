"""Reads reinforcement, and tells the piles' anchor bars from the rest."""

from bim_pilehead.ifc.bars.attach import attach_bars

__all__ = ["attach_bars"]
