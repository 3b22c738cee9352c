"""Draws batches: a steady mix of sets, and within a set more of the images that go wrong."""
from random import Random
from typing import List, NamedTuple, Tuple

import torch
import torch.nn.functional as F
from torch import Tensor

from .augmentation import Augmenter
from .draws import SIDE
from .job import Job
from .normalisation import PACK, normalise

BATCH = 16

_SMALL_EVERY = 4
"""Every so many steps have twice as many crops of half the side, to fit reduced images."""

_LOSS_LIMITS = (0.08, 0.9)
"""The floor keeps easy images in play, and the ceiling keeps wrong labels from ruling."""


class Batch(NamedTuple):
    """The images, masks and validity are packed."""

    images: Tensor
    mask: Tensor
    valid: Tensor
    outlined: Tensor
    picks: List[Tuple[int, int]]


def _pack(planes: List[Tensor]) -> Tensor:
    return F.pixel_unshuffle(torch.stack(planes)[:, None], PACK)


class Batches:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._augmenter = Augmenter(job)
        self.difficulty = [[_LOSS_LIMITS[1]] * len(entry.training) for entry in job.sets]

    def draw(self, step: int, distortion: float) -> Batch:
        random = Random(self._job.seed * 1_000_003 + step)
        count, side = (2 * BATCH, SIDE // 2) if step % _SMALL_EVERY == 0 else (BATCH, SIDE)
        self._augmenter.begin(random.getrandbits(32), side, distortion)
        picks = self._pick(random, count)
        sets = self._job.sets
        crops = [self._augmenter.crop(sets[at].training[index], sets[at]) for at, index in picks]
        amplitude = _pack([crop.amplitude for crop in crops])
        mask = _pack([crop.mask for crop in crops])
        valid = (amplitude >= 0).float()
        outlined = torch.tensor([float(crop.outlined) for crop in crops])
        return Batch(normalise(amplitude.relu_(), valid), mask, valid, outlined, picks)

    def record(self, batch: Batch, losses: Tensor) -> None:
        for (which, index), loss in zip(batch.picks, losses.clamp(*_LOSS_LIMITS).tolist()):
            self.difficulty[which][index] += 0.6 * (loss - self.difficulty[which][index])

    def _pick(self, random: Random, count: int) -> List[Tuple[int, int]]:
        total, offset = sum(entry.weight for entry in self._job.sets), random.random()
        picks: List[Tuple[int, int]] = []
        reached = 1e-9
        for which, (entry, weights) in enumerate(zip(self._job.sets, self.difficulty)):
            reached += entry.weight / total * count
            while len(picks) < count and len(picks) + offset < reached:
                picks.append((which, random.choices(range(len(weights)), weights)[0]))
        return picks
