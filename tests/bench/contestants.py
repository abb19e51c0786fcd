"""The libraries that race, behind one interface.

A contestant is made for one problem and one direction. `plan(...)` does all its set-up and
returns a call that transforms once; `result()` is the last output in libnfft3's layout.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, ClassVar

import ducc0
import finufft
import numpy as np
from cases import Problem

Plan = Callable[[], object]
Size, Address = ctypes.c_ssize_t, ctypes.c_void_p


class Contestant:
    name: ClassVar[str]
    #: What a user could tune. The race keeps the fastest setting that is accurate enough.
    settings: ClassVar[list[dict[str, Any]]] = [{}]
    #: Added to the best setting where the plan is reused and may take long to make.
    patient: ClassVar[dict[str, Any]] = {}

    def __init__(self, problem: Problem, adjoint: bool) -> None:
        self.problem, self.adjoint = problem, adjoint
        self.input, self.output = problem.inputs[adjoint], problem.outputs[adjoint]

    def plan(self, tolerance: float, threads: int, **options: Any) -> Plan:
        raise NotImplementedError

    def result(self) -> np.ndarray:
        return self.output


class Ours(Contestant):
    """libnfft3 with its defaults, through the checked interface of nfft3.h."""

    name = "ours"

    def __init__(self, problem: Problem, adjoint: bool, folder: Path) -> None:
        """Raises OSError or AttributeError where the library or the transform is missing."""
        super().__init__(problem, adjoint)
        kind, f = problem.case.kind, "f" * problem.single
        library = ctypes.CDLL(str(folder / f"libnfft3{f}.so"))
        execute = "execute" + "_adjoint" * adjoint + "_real" * (kind == "nfsft")
        self.create, self.set_nodes, self.execute, self.get_option, self.destroy = (
            getattr(library, f"{kind}{f}_{verb}")
            for verb in ("create", "set_nodes", execute, "get_option", "destroy")
        )
        self.set_threads = getattr(library, f"nfft{f}_set_num_threads")
        shape = (Size * problem.d)(*problem.case.shape)
        self.sizes = {
            "nfft": (problem.d, shape),
            "nnfft": (problem.d,),
            "nfsft": (Size(shape[0]),),
        }[kind]
        sets = (problem.v, problem.x) if kind == "nnfft" else (problem.x,)
        self.nodes = [
            word for nodes in sets for word in (Size(len(nodes)), Address(nodes.ctypes.data))
        ]
        self.vectors = (
            Size(problem.case.batch),
            Address(self.input.ctypes.data),
            Address(self.output.ctypes.data),
        )

    def plan(self, tolerance: float, threads: int, **options: Any) -> _Handle:
        self.set_threads(Size(threads))
        return _Handle(self, tolerance)


class _Handle:
    def __init__(self, ours: Ours, tolerance: float) -> None:
        self.ours, self.plan = ours, Address()
        self._check(ours.create(ctypes.byref(self.plan), *ours.sizes, ctypes.c_double(tolerance)))
        self._check(ours.set_nodes(self.plan, *ours.nodes))

    def __call__(self) -> None:
        self._check(self.ours.execute(self.plan, *self.ours.vectors))

    def option(self, which: int) -> float:
        value = ctypes.c_double()
        self._check(self.ours.get_option(self.plan, which, ctypes.byref(value)))
        return value.value

    def __del__(self) -> None:
        self.ours.destroy(self.plan)

    @staticmethod
    def _check(status: int) -> None:
        if status < 0:
            raise RuntimeError(f"libnfft3 returned status {status}")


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
        common = {
            "alm": self.alm,
            "spin": 0,
            "lmax": self.problem.case.shape[0],
            "loc": self.problem.x,
            "epsilon": tolerance,
            "nthreads": threads,
        }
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
