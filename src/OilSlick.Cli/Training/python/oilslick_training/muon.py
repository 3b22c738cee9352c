"""Muon (Jordan et al. 2024): momentum whose update is made nearly orthogonal.

On this network it reaches AdamW's loss in far fewer steps, which counts on a CPU.
"""
from typing import Any, Iterable

import torch
import torch.nn.functional as F
from torch import Tensor

_MOMENTUM = 0.92
_USUAL_WEIGHT = 0.04
_QUINTIC = (3.4445, -4.7750, 2.0315)


def _product(left: Tensor, right: Tensor) -> Tensor:
    """A matrix product as a convolution, since Debian's PyTorch has only a plain BLAS."""
    if not torch.backends.mkldnn.is_available():
        return left @ right
    columns = right.contiguous()[None, :, None, :].to_mkldnn()
    kernel = left.contiguous()[:, :, None, None]
    return F.conv2d(columns, kernel.to_mkldnn()).to_dense()[0, :, 0]


def orthogonalise(matrix: Tensor) -> Tensor:
    """Newton-Schulz steps that bring the singular values of a wide matrix near 1."""
    linear, cubic, quintic = _QUINTIC
    matrix = matrix / (matrix.square().sum().sqrt() + 1e-12)
    for _ in range(5):
        gram = _product(matrix, matrix.T)
        factor = cubic * gram + quintic * _product(gram, gram)
        matrix = linear * matrix + _product(factor, matrix)
    return matrix


class Muon(torch.optim.Optimizer):
    def __init__(self, kernels: Iterable[Tensor], weight_decay: float, folded: bool) -> None:
        """Folding in the batch norms leaves some kernels hundreds of times smaller than others.
        Each then takes steps in proportion to its size."""
        super().__init__(kernels, {"lr": 0.0, "weight_decay": weight_decay})
        self._folded = folded

    @torch.no_grad()
    def step(self, closure: Any = None) -> None:
        for group in self.param_groups:
            for kernel in (kernel for kernel in group["params"] if kernel.grad is not None):
                gradient = kernel.grad.flatten(1)
                velocity = self.state[kernel].setdefault("velocity", torch.zeros_like(gradient))
                velocity.mul_(_MOMENTUM).add_(gradient)
                update = orthogonalise(gradient + _MOMENTUM * velocity)
                # Scaled to the size of an AdamW update, so one learning rate serves both.
                size = 0.2 * gradient.shape[1] ** 0.5
                if self._folded:
                    size *= float(kernel.std()) / _USUAL_WEIGHT
                kernel.mul_(1 - group["lr"] * group["weight_decay"])
                kernel.sub_(update.view(kernel.shape), alpha=group["lr"] * size)
