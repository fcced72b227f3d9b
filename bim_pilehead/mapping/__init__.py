"""The project file, load tables, and each input's value and source."""
