"""`python -m hyperpack`, and the command that pip installs, are the program itself."""

import os
import sys

from ._ranks import program


def main() -> None:
    os.execv(program(), ["hyperpack", *sys.argv[1:]])


if __name__ == "__main__":
    main()
