"""How the learning rate and the strength of augmentation change over a run."""
from typing import NamedTuple

from .job import Job

_RATE = 3.5e-3
_FINE_TUNING_RATE = 1e-4
_MILD = 0.45
_SETTLING_SHARE = 0.06


class Phase(NamedTuple):
    rate: float
    distortion: float
    """Scales the chance of each distortion."""
    settling: bool
    """Freezes the batch norms, so that the last steps see what detection will."""


def phase(job: Job, step: int) -> Phase:
    """The rate warms up, holds for a fifth of the steps, then falls to nothing.

    Strong distortion teaches what carries over between sensors, but it also wipes out the
    faintest slicks, so it eases as the rate falls.
    """
    left = 1 - (step - 1) / job.steps
    level = min(1.0, step / min(100, job.steps / 10)) * min(1.0, 1.25 * left)
    if job.start_from:
        return Phase(_FINE_TUNING_RATE * level, _MILD, settling=False)
    return Phase(_RATE * level, _MILD + (1 - _MILD) * left, settling=left < _SETTLING_SHARE)
