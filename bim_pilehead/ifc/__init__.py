"""Opens, measures and writes IFC."""
