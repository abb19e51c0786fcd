"""What a contestant of the race is, and libnfft3 as one. This needs no peer.

A contestant is made for one problem and one direction. `plan(...)` does all its set-up and
returns a call that transforms once; `result()` is the last output in libnfft3's layout.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from cases import Problem

Plan = Callable[[], object]
Size, Address = ctypes.c_ssize_t, ctypes.c_void_p
MEMORY_USED = 14  # an nfft_option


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

    def plan(self, tolerance: float, threads: int, **options: Any) -> Handle:
        self.set_threads(Size(threads))
        return Handle(self, tolerance)


class Handle:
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
