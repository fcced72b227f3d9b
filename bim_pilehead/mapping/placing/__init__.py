"""Puts the rows of a load table, and the reactions of an analysis model, on piles and caps."""
