"""Muon (Jordan et al. 2024): momentum whose update is made nearly orthogonal.

On this network it reaches AdamW's loss in far fewer steps, which counts on a CPU.
"""
from functools import reduce
from typing import Any, Iterable, List

import torch
import torch.nn.functional as F
from torch import Tensor

_MOMENTUM = 0.92
_USUAL_WEIGHT = 0.04
_ITERATIONS = 4
_QUINTIC = (3.4445, -4.7750, 2.0315)


def _products(left: Tensor, right: Tensor) -> Tensor:
    """Matrix products as a convolution, since Debian's PyTorch has only a plain BLAS."""
    if not torch.backends.mkldnn.is_available():
        return left @ right
    count, rows, inner = left.shape
    columns = right.contiguous().view(1, count * inner, 1, -1).to_mkldnn()
    kernel = left.contiguous().view(count * rows, inner, 1, 1)
    return F.conv2d(columns, kernel.to_mkldnn(), groups=count).to_dense().view(count, rows, -1)


def orthogonalise(matrices: List[Tensor]) -> List[Tensor]:
    """Newton-Schulz steps that bring the singular values of wide matrices near 1.

    The steps run on the small Gram matrices, all at once, which is several times faster.
    """
    linear, cubic, quintic = _QUINTIC
    scaled = [(matrix / (matrix.square().sum().sqrt() + 1e-12))[None] for matrix in matrices]
    side = max(len(matrix) for matrix in matrices)
    grams = [_products(matrix, matrix.transpose(1, 2)) for matrix in scaled]
    gram = torch.cat([F.pad(gram, (0, side - gram.shape[1]) * 2) for gram in grams])
    factors: List[Tensor] = []
    for _ in range(_ITERATIONS):
        if factors:
            gram = _products(_products(factors[-1], gram), factors[-1])
        factors.append(linear * torch.eye(side) + cubic * gram + quintic * _products(gram, gram))
    total = reduce(_products, reversed(factors))
    return [
        _products(factor[None, : matrix.shape[1], : matrix.shape[1]], matrix)[0]
        for factor, matrix in zip(total, scaled)
    ]


class Muon(torch.optim.Optimizer):
    def __init__(self, kernels: Iterable[Tensor], weight_decay: float, folded: bool) -> None:
        """Folding in the batch norms leaves some kernels hundreds of times smaller than others.
        Each then takes steps in proportion to its size."""
        super().__init__(kernels, {"lr": 0.0, "weight_decay": weight_decay})
        self._folded = folded

    @torch.no_grad()
    def step(self, closure: Any = None) -> None:
        for group in self.param_groups:
            kernels = [kernel for kernel in group["params"] if kernel.grad is not None]
            updates = orthogonalise([self._look_ahead(kernel) for kernel in kernels])
            for kernel, update in zip(kernels, updates):
                # Scaled to the size of an AdamW update, so one learning rate serves both.
                size = 0.2 * update.shape[1] ** 0.5
                if self._folded:
                    size *= float(kernel.std()) / _USUAL_WEIGHT
                kernel.mul_(1 - group["lr"] * group["weight_decay"])
                kernel.sub_(update.view(kernel.shape), alpha=group["lr"] * size)

    def _look_ahead(self, kernel: Tensor) -> Tensor:
        assert kernel.grad is not None
        gradient = kernel.grad.flatten(1)
        velocity: Tensor = self.state[kernel].setdefault("velocity", torch.zeros_like(gradient))
        return gradient + _MOMENTUM * velocity.mul_(_MOMENTUM).add_(gradient)
