"""A model as bytes and STEP text, before and after ifcopenshell parses it."""
