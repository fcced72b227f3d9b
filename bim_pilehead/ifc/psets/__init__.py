"""The property sets that a check writes, shared by the checked copy and the open model."""
