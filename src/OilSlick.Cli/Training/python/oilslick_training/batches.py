"""Draws batches: a steady mix of sets, and within a set more of the images that go wrong."""
from random import Random
from typing import List, NamedTuple, Tuple

import torch
import torch.nn.functional as F
from torch import Tensor

from .augmentation import Augmenter
from .job import Job
from .normalisation import PACK, normalise
from .schedule import Phase

BATCH = 16

_LOSS_LIMITS = (0.04, 0.6)
"""The floor keeps easy images in play, and the ceiling keeps wrong labels from ruling."""


class Batch(NamedTuple):
    """The images, masks and validity are packed."""

    images: Tensor
    mask: Tensor
    valid: Tensor
    outlined: Tensor
    usual_oil_share: Tensor
    """Of the set that each image comes from."""
    picks: List[Tuple[int, int]]


def _pack(planes: List[Tensor]) -> Tensor:
    return F.pixel_unshuffle(torch.stack(planes)[:, None], PACK)


class Batches:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._augmenter = Augmenter(job)
        self.difficulty = [[_LOSS_LIMITS[1]] * len(entry.training) for entry in job.sets]

    def draw(self, step: int, phase: Phase) -> Batch:
        random = Random(self._job.seed * 1_000_003 + step)
        self._augmenter.begin(random.getrandbits(32), phase)
        picks = self._pick(random)
        sources = [self._job.sets[which] for which, _ in picks]
        samples = [source.training[index] for source, (_, index) in zip(sources, picks)]
        crops = [self._augmenter.crop(sample, source) for sample, source in zip(samples, sources)]
        amplitude, valid, mask = (_pack(list(planes)) for planes in zip(*crops))
        outlined = torch.tensor([float(sample.outlined) for sample in samples])
        shares = torch.tensor([float(source.oil_share) for source in sources])
        return Batch(normalise(amplitude, valid), mask, valid, outlined, shares, picks)

    def record(self, batch: Batch, losses: Tensor) -> None:
        for (which, index), loss in zip(batch.picks, losses.clamp(*_LOSS_LIMITS).tolist()):
            self.difficulty[which][index] += 0.6 * (loss - self.difficulty[which][index])

    def _pick(self, random: Random) -> List[Tuple[int, int]]:
        total, offset = sum(entry.weight for entry in self._job.sets), random.random()
        picks: List[Tuple[int, int]] = []
        reached = 1e-9
        for which, (entry, weights) in enumerate(zip(self._job.sets, self.difficulty)):
            reached += entry.weight / total * BATCH
            while len(picks) < BATCH and len(picks) + offset < reached:
                picks.append((which, random.choices(range(len(weights)), weights)[0]))
        random.shuffle(picks)
        return picks
