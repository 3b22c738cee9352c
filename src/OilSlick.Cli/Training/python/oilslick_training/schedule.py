"""How the learning rate and the strength of augmentation change over a run."""
from typing import NamedTuple

from .job import Job

_RATE = 3.5e-3
_FINE_TUNING_RATE = 1e-4
_MILD = 0.45
_REFINING_DISTORTION = 0.35
_REFINING_SHARE = 0.42
_SETTLING_SHARE = 0.06


class Phase(NamedTuple):
    rate: float
    distortion: float
    """Scales the chance of each distortion."""
    refining: bool
    """Adds a charge for every wrong pixel to the loss."""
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
        return Phase(_FINE_TUNING_RATE * level, _REFINING_DISTORTION, True, settling=False)
    refining = left < _REFINING_SHARE
    distortion = _REFINING_DISTORTION if refining else _MILD + (1 - _MILD) * left
    return Phase(_RATE * level, distortion, refining, settling=left < _SETTLING_SHARE)
