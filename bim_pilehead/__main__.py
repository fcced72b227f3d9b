"""`python -m bim_pilehead` is the command line."""

from bim_pilehead.cli import main

main()
