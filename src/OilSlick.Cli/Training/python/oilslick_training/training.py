"""The training loop. It checkpoints, and a run that is started again goes on unchanged."""
import math
import os
from typing import Callable, List

import torch
from torch import Tensor

from .batches import Batches
from .job import Job
from .loss import losses
from .muon import Muon
from .network import Layer, Network
from .schedule import phase

_CHECKPOINT_STEPS = 250
_WEIGHT_DECAY = 0.08


def _has_bfloat16() -> bool:
    """Native bfloat16 trains three times as fast; emulated, it is slower than float."""
    try:
        with open("/proc/cpuinfo", encoding="ascii", errors="replace") as cpu:
            return "avx512_bf16" in cpu.read()
    except OSError:
        return False


def train(job: Job, network: Network, report: Callable[[int, float], None]) -> None:
    network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    kernels: List[Tensor] = [m.conv.weight for m in network.modules() if isinstance(m, Layer)]
    others = [w for w in network.parameters() if all(w is not kernel for kernel in kernels)]
    optimisers = [
        Muon(kernels, _WEIGHT_DECAY, folded=job.start_from is not None),
        torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.0),
    ]
    batches = Batches(job)
    checkpoint, done = job.folder / "checkpoint.pt", 0
    if checkpoint.exists():
        saved = torch.load(checkpoint, weights_only=False)
        network.load_state_dict(saved["network"])
        for optimiser, state in zip(optimisers, saved["optimisers"]):
            optimiser.load_state_dict(state)
        done, batches.difficulty = saved["step"], saved["difficulty"]

    bfloat16 = _has_bfloat16()
    for step in range(done + 1, job.steps + 1):
        now = phase(job, step)
        batch = batches.draw(step, now.distortion)
        network.train(not now.settling)
        with torch.autocast("cpu", enabled=bfloat16):
            logits = network(batch.images.contiguous(memory_format=torch.channels_last))
        errors = losses(logits.float().contiguous(), batch, now.refining)
        batches.record(batch, errors.detach())
        error = errors.mean()
        if not math.isfinite(error.item()):
            raise ArithmeticError(f"the loss is not a number at step {step}")
        network.zero_grad(set_to_none=True)
        error.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = now.rate
            optimiser.step()
        if step % _CHECKPOINT_STEPS == 0 or step == job.steps:
            states = [optimiser.state_dict() for optimiser in optimisers]
            saved = {
                "network": network.state_dict(),
                "optimisers": states,
                "step": step,
                "difficulty": batches.difficulty,
            }
            torch.save(saved, checkpoint.with_suffix(".new"))
            os.replace(checkpoint.with_suffix(".new"), checkpoint)
        report(step, error.item())
