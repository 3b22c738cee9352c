"""What becomes of labels on their way to the loss, and what the loss makes of them."""
import unittest

import torch
import torch.nn.functional as F
from torch import Tensor

from oilslick_training.batches import Batch
from oilslick_training.draws import SIDE, Draws
from oilslick_training.job import OIL, UNLABELLED, Sample
from oilslick_training.loss import losses
from oilslick_training.muon import orthogonalise
from oilslick_training.placement import Placer, reduce
from oilslick_training.sketches import sketch


def _sea() -> Tensor:
    return 1 + 0.03 * torch.randn(SIDE, SIDE, generator=torch.Generator().manual_seed(1))


def _labels(value: int = 0) -> Tensor:
    return torch.full((SIDE, SIDE), value, dtype=torch.uint8)


def _loss(claimed: Tensor, mask: Tensor) -> float:
    logits = F.pixel_unshuffle(torch.where(claimed, 5.0, -8.0)[None, None], 4)
    ones = torch.ones(logits.shape)
    packed = F.pixel_unshuffle(mask[None, None], 4)
    return float(losses(logits, Batch(ones, packed, ones, torch.ones(1), []), refining=True))


class LabelTests(unittest.TestCase):
    def test_reduction_averages_power_and_leaves_a_trace_of_oil_open(self) -> None:
        amplitude = torch.tensor([[1.0, 7, 2, 2, 2, -1, 2, 2], [7, 1, 2, 2, 2, 2, 2, 2]])
        mask = torch.tensor([[1, 1, 1, 0, 0, 255, 0, 0], [0] * 8], dtype=torch.uint8)

        reduced = reduce(Sample(amplitude, mask, outlined=True), 2)

        self.assertEqual([[5, 2, -1, 2]], reduced.amplitude.tolist())
        self.assertEqual([[OIL, UNLABELLED, UNLABELLED, 0]], reduced.mask.tolist())

    def test_labels_stay_on_their_pixels_at_any_scale(self) -> None:
        sea, mask, placer = _sea(), _labels(), Placer(Draws(1))
        sea[100:140, 60:200], mask[100:140, 60:200] = 0.3, OIL

        for step, turned in ((0.5, True), (1, False), (1.7, True), (3, False)):
            crop = placer.place(Sample(sea, mask, outlined=True), step, turned)

            self.assertLess(float(crop.amplitude[crop.mask == OIL].mean()), 0.36)
            self.assertGreater(float(crop.amplitude[crop.mask == 0].mean()), 0.98)

    def test_plain_streak_in_a_chip_is_outlined_but_a_faint_one_is_not(self) -> None:
        plain, faint = _sea(), _sea()
        plain[20:23, 20:23] = faint[20:23, 20:23] = 1.5  # A ship.
        plain[100:108] *= 0.6
        faint[100:108] *= 0.98

        outlined = sketch(Sample(plain, _labels(UNLABELLED), outlined=False))

        self.assertEqual(
            list(range(100, 108)), (outlined.mask == OIL).any(1).nonzero()[:, 0].tolist()
        )
        self.assertEqual([0], outlined.mask[:90].unique().tolist())
        self.assertFalse(sketch(Sample(faint, _labels(UNLABELLED), outlined=False)).outlined)

    def test_missing_a_thin_tail_costs_more_than_as_many_pixels_of_a_broad_part(self) -> None:
        mask = _labels()
        mask[100:140, 20:100], mask[120:122, 100:220] = OIL, OIL
        no_tail, trimmed = mask == OIL, mask == OIL
        no_tail[:, 100:], trimmed[100:103] = False, False

        self.assertGreater(_loss(no_tail, mask), 2 * _loss(trimmed, mask))

    def test_calm_taken_for_oil_costs_far_more_than_a_missed_streak(self) -> None:
        streak, calm = _labels(), _labels()
        streak[200:204], calm[:128] = OIL, OIL

        self.assertGreater(_loss(calm == OIL, _labels()), 4 * _loss(_labels() == OIL, streak))


class MuonTests(unittest.TestCase):
    def test_updates_of_different_shapes_come_out_nearly_orthogonal(self) -> None:
        generator = torch.Generator().manual_seed(1)
        matrices = [torch.randn(rows, 300, generator=generator) for rows in (32, 80)]

        for update in orthogonalise(matrices):
            values = torch.linalg.svdvals(update)
            self.assertTrue(0.6 < float(values.min()) and float(values.max()) < 1.25)
