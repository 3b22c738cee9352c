"""The job folder that `oilslick train` prepares: job.json and samples.bin."""
import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import List, Optional

import numpy as np
import torch
from torch import Tensor

OIL = 1
UNLABELLED = 255


@dataclass(frozen=True)
class Sample:
    amplitude: Tensor
    """Negative where there is no sea."""
    mask: Tensor
    outlined: bool
    """False for a chip that holds oil which nobody outlined."""


@dataclass(frozen=True)
class LabelledSet:
    weight: float
    training: List[Sample]

    @cached_property
    def oil_share(self) -> float:
        oil = sum(int((sample.mask == OIL).sum()) for sample in self.training)
        return oil / sum(sample.mask.numel() for sample in self.training)

    @property
    def is_chips(self) -> bool:
        """Whether its images are only labelled as a whole."""
        return self.oil_share == 0


@dataclass(frozen=True)
class Job:
    folder: Path
    steps: int
    seed: int
    start_from: Optional[Path]
    sets: List[LabelledSet]


def _read_sample(data: Tensor, offset: int, width: int, height: int) -> Sample:
    """Amplitudes are float32, and are followed by a byte for each pixel's label."""
    labels_at = offset + 4 * width * height
    amplitude = data[offset:labels_at].view(torch.float32).view(height, width)
    mask = data[labels_at : labels_at + width * height].view(height, width)
    return Sample(amplitude, mask, outlined=bool((mask != UNLABELLED).any()))


def read_job(folder: Path) -> Job:
    job = json.loads((folder / "job.json").read_text(encoding="utf-8"))
    data = torch.from_numpy(np.memmap(folder / "samples.bin", np.uint8, mode="c"))
    sets = [
        LabelledSet(entry["weight"], [_read_sample(data, **at) for at in entry["samples"]])
        for entry in job["sets"]
    ]
    start_from = folder / job["start_from"] if job["start_from"] else None
    return Job(folder, job["steps"], job["seed"], start_from, sets)
