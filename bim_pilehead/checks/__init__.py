"""Which checks a joint needs, run through calc, and their verdicts."""
