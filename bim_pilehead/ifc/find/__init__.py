"""Tells piles, caps, columns, sockets and shear keys from the rest, by shape and position."""
