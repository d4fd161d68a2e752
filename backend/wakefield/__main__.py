"""`python -m wakefield` is the `wakefield` command."""

from wakefield.cli import main

if __name__ == "__main__":
    main()
