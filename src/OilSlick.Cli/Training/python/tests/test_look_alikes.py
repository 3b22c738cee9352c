"""Made-up and borrowed look-alikes."""
import unittest
from pathlib import Path

import torch
from torch import Tensor

from oilslick_training import look_alikes
from oilslick_training.draws import SIDE, Draws
from oilslick_training.job import OIL, UNLABELLED, Job, LabelledSet, Sample


def _sea() -> Tensor:
    return 1 + 0.1 * torch.randn(SIDE, SIDE, generator=torch.Generator().manual_seed(1))


def _no_oil() -> Tensor:
    return torch.zeros(SIDE, SIDE, dtype=torch.uint8)


class LookAlikeTests(unittest.TestCase):
    def test_oil_under_a_look_alike_is_left_open_and_other_labels_stay(self) -> None:
        sea, mask, damping = _sea(), _no_oil(), torch.zeros(SIDE, SIDE)
        mask[100:104], damping[:, :64] = OIL, 1

        amplitude, labels = look_alikes.lay(sea, mask, damping, Draws(1))

        self.assertLess(float(amplitude[:, :64].mean()), 0.81)
        self.assertTrue(torch.equal(amplitude[:, 64:], sea[:, 64:]))
        self.assertEqual([UNLABELLED], labels[100:104, :64].unique().tolist())
        self.assertEqual([OIL], labels[100:104, 80:].unique().tolist())
        self.assertEqual([0], labels[:100].unique().tolist())

    def test_only_a_wholly_clean_chip_with_dark_marks_and_no_land_is_a_donor(self) -> None:
        marked, coast, part = _sea(), _sea(), _no_oil()
        marked[:, :40] *= 0.4
        coast[:, :120] = 3
        part[:, :40] = UNLABELLED
        images = [(marked, _no_oil()), (_sea(), _no_oil()), (coast, _no_oil()), (marked, part)]
        chips = [Sample(amplitude, mask, outlined=True) for amplitude, mask in images]

        donors = look_alikes.donors(Job(Path(), 1, 1, None, [LabelledSet(1, chips)]))

        self.assertEqual([id(chips[0])], [id(donor) for donor in donors])
