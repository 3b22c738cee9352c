"""How the learning rate and the strength of augmentation change over a run."""
from typing import NamedTuple

from .job import Job

_FIRST_RATE = 4e-3
_SECOND_RATE = 1.5e-3
_REFINING_RATE = 1.2e-3
_FINE_TUNING_RATE = 1e-4
_MILD = 0.5
_MILDEST = 0.4


class Phase(NamedTuple):
    rate: float
    augmentation: float
    """Scales the chance of each distortion."""
    refining: bool
    """Adds look-alikes to the images, and pools the loss."""


def _cycle(step: int, steps: int) -> float:
    """Warms up, holds for a third of the steps, then falls to nothing."""
    return min(1.0, step / min(100, steps / 10)) * min(1.0, 1.5 * (1 - (step - 1) / steps))


def phase(job: Job, step: int) -> Phase:
    """Strong distortion teaches what carries over between sensors, but it also wipes out the
    faintest slicks. So a second cycle has milder images, and a third learns what is not oil."""
    if job.start_from:
        return Phase(_FINE_TUNING_RATE * _cycle(step, job.steps), _MILDEST, refining=True)
    first, second = job.steps // 2, 3 * job.steps // 4
    if step <= first:
        return Phase(_FIRST_RATE * _cycle(step, first), 1.0, refining=False)
    if step <= second:
        return Phase(_SECOND_RATE * _cycle(step - first, second - first), _MILD, refining=False)
    rate = _REFINING_RATE * _cycle(step - second, job.steps - second)
    return Phase(rate, _MILDEST, refining=True)
