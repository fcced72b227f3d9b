"""Springs written for frame analysis programs. They calculate nothing."""
