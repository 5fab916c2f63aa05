"""The public names, for type checkers and the bundler, which cannot follow `__getattr__`."""

from pocketplot.colours import rgb as rgb
from pocketplot.scatter import plot as plot
