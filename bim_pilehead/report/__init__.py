"""Views of the results for people. They calculate nothing."""
