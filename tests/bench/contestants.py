"""The peers in the race, behind the interface of ours.py."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, ClassVar

import ducc0
import finufft
import numpy as np
from cases import Problem
from ours import Contestant, Plan


class Finufft(Contestant):
    name = "finufft"
    settings: ClassVar = [{"upsampfac": sigma} for sigma in (2.0, 1.5, 1.25)]
    patient: ClassVar = {"fftw": 0}  # FFTW_MEASURE

    def __init__(self, problem: Problem, adjoint: bool) -> None:
        super().__init__(problem, adjoint)
        x = [np.ascontiguousarray(2 * np.pi * c.astype(float), c.dtype) for c in problem.x.T]
        self.modes: tuple[int, ...] | int
        self.points: Sequence[np.ndarray | None]
        self.kind, self.modes, self.points = (1 if adjoint else 2), problem.case.shape, x
        if problem.case.kind == "nnfft":
            v, unused = [np.ascontiguousarray(c) for c in problem.v.T], [None] * (3 - problem.d)
            self.kind, self.modes = 3, problem.d
            self.points = [*x, *unused, *v] if adjoint else [*v, *unused, *x]

    def plan(self, tolerance: float, threads: int, **options: Any) -> Plan:
        batch, sign = self.problem.case.batch, 1 if self.adjoint else -1
        # The measured error decides. Without this, FINUFFT 2.6 refuses by its own estimate.
        options = {"allow_eps_too_small": 1, **options}
        plan = finufft.Plan(
            self.kind,
            self.modes,
            batch,
            tolerance,
            sign,
            self.output.dtype.name,
            nthreads=threads,
            showwarn=0,
            **options,
        )
        plan.setpts(*self.points)
        data, out = (self.input, self.output) if batch > 1 else (self.input[0], self.output[0])
        return lambda: plan.execute(data, out=out)


class Ducc(Contestant):
    name = "ducc"

    def plan(self, tolerance: float, threads: int, **options: Any) -> Plan:
        plan = ducc0.nufft.plan(
            nu2u=self.adjoint,
            coord=self.problem.x,
            grid_shape=self.problem.case.shape,
            epsilon=tolerance,
            nthreads=threads,
            periodicity=1.0,
        )
        pairs = list(zip(self.input, self.output, strict=True))
        if self.adjoint:
            return lambda: [plan.nu2u(forward=False, points=f, out=f_hat) for f, f_hat in pairs]
        return lambda: [plan.u2nu(forward=True, grid=f_hat, out=f) for f_hat, f in pairs]


class DuccOnSphere(Contestant):
    """ducc stores the orders n >= 0 one after another, with the Condon-Shortley sign."""

    name = "ducc"

    def __init__(self, problem: Problem, adjoint: bool) -> None:
        super().__init__(problem, adjoint)
        kept = np.flatnonzero(problem.order >= 0)
        self.kept = kept[np.argsort(problem.order[kept], kind="stable")]
        self.sign = 1 - 2 * (problem.order[self.kept] % 2)
        self.alm = np.ascontiguousarray(problem.inputs[0][:, self.kept] * self.sign)

    def plan(self, tolerance: float, threads: int, **options: Any) -> Plan:
        degree = self.problem.case.shape[0]
        common = {"alm": self.alm, "spin": 0, "lmax": degree, "nthreads": threads}
        if self.problem.case.layout == "rings":
            values = (self.input if self.adjoint else self.output).reshape(1, degree + 1, -1)
            call = ducc0.sht.adjoint_synthesis_2d if self.adjoint else ducc0.sht.synthesis_2d
            return lambda: call(map=values, geometry="GL", **common)
        common |= {"loc": self.problem.x, "epsilon": tolerance}
        if self.adjoint:
            return lambda: ducc0.sht.adjoint_synthesis_general(map=self.input, **common)
        return lambda: ducc0.sht.synthesis_general(map=self.output, **common)

    def result(self) -> np.ndarray:
        if self.adjoint:
            values = self.alm * self.sign
            self.output[:, self.kept - 2 * self.problem.order[self.kept]] = values.conj()
            self.output[:, self.kept] = values
        return self.output


PEERS: dict[str, list[type[Contestant]]] = {
    "nfft": [Finufft, Ducc],
    "nnfft": [Finufft],
    "nfsft": [DuccOnSphere],
}


def reference(problem: Problem, adjoint: bool) -> np.ndarray:
    """The whole answer, from a peer at its tightest tolerance. `problem` must be in double."""
    peer = PEERS[problem.case.kind][0](problem, adjoint)
    if isinstance(peer, Finufft):
        peer.plan(1e-14, 2, upsampfac=2.0)()
    else:
        peer.plan(1e-12, 2)()
    return peer.result().copy()
