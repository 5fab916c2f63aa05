"""Long jobs are generators that yield at least once in each pass over the rows.

The caller steps the generator. Between steps it can stop the job, or let a browser's MicroPython
collect garbage. The job's result is the generator's return value.
"""

if False:  # for the type checker
    from collections.abc import Generator
    from typing import TypeVar

    T = TypeVar("T")
    Steps = Generator[None, None, T]


def finish(steps: "Steps[T]") -> "T":
    """Run a job to its end, and return its result."""
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value
