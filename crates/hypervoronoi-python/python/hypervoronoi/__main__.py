"""The `hypervoronoi` command."""

import signal
import sys

from ._native import run_command


def main() -> int:
    """Run the command on the arguments of this process, and return its exit status."""
    # Python's own handler would only take note of Ctrl-C, and act when the work is done.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
