"""The `tipres` command."""

import sys

from . import _native


def main() -> None:
    """Run the command on the arguments of this process, and end it."""
    _native.main(["tipres", *sys.argv[1:]])


if __name__ == "__main__":
    main()
