"""The steps behind the public functions: each joins the packages below it."""
