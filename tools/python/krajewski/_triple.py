"""The library's sparse spectral triple, as dense NumPy arrays."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _core
from ._errors import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    from ._model import Model

MOST_ENTRIES = 2**27  # They take 2 GiB.


def _dense(operators: list[bytes], dimension: int) -> NDArray[np.complex128]:
    import numpy

    matrices = numpy.zeros((len(operators), dimension, dimension), dtype=numpy.complex128)
    for matrix, entries in zip(matrices, operators, strict=True):
        rows, columns, real, imaginary = numpy.frombuffer(entries).reshape(-1, 4).T
        numpy.add.at(matrix, (rows.astype(int), columns.astype(int)), real + 1j * imaginary)
    return matrices


class SpectralTriple:
    """A model's finite spectral triple, on a Hilbert space of `dimension` N.

    Its basis has the multiplets in their order, and then their antiparticles. Within each it runs
    over row, column and copy, the last fastest. All entries are Gaussian integers, and so exact.

    states          For each basis vector its multiplet: "L", or "~L" for the antiparticle.
    algebra         For each summand an array (k, N, N): the images of a basis over the reals.
    real_structure  The N×N matrix with J(v) = real_structure @ v.conj().
    chirality       The N×N matrix that is 1 on left-handed states, and -1 on right-handed ones.
    dirac           An array (m, N, N): a basis over the reals of the Dirac operators that the
                    model's masses allow.
    masses          For each of these m operators its mass, such as "L--e".
    """

    def __init__(self, model: Model) -> None:
        summands, multiplets, structures, dirac = _core.spectral_triple(str(model))
        self.dimension: int = 2 * sum(size for _, size in multiplets)
        count = 2 + sum(len(basis) for *_, basis in summands) + sum(map(len, dirac))
        if count * self.dimension**2 > MOST_ENTRIES:
            raise InputError(f"the spectral triple has {count} matrices of {self.dimension} rows, "
                             f"which is past the limit of {MOST_ENTRIES} entries")
        self._summands = [(field, size) for field, size, _ in summands]
        self.states: list[str] = [
            mark + name for mark in ("", "~") for name, size in multiplets for _ in range(size)
        ]
        self.algebra: list[NDArray[np.complex128]] = [
            _dense(basis, self.dimension) for *_, basis in summands
        ]
        self.real_structure: NDArray[np.complex128] = _dense(structures[:1], self.dimension)[0]
        self.chirality: NDArray[np.complex128] = _dense(structures[1:], self.dimension)[0]
        self.dirac: NDArray[np.complex128] = _dense(
            [each for basis in dirac for each in basis], self.dimension
        )
        self.masses: list[str] = [
            mass for mass, basis in zip(model.masses, dirac, strict=True) for _ in basis
        ]

    def __repr__(self) -> str:
        return f"<SpectralTriple of dimension {self.dimension}, {len(self.dirac)} Dirac operators>"

    def represent(self, *elements: ArrayLike) -> NDArray[np.complex128]:
        """The N×N matrix of an element of the algebra, given as one matrix for each summand.

        A number stands for that multiple of the unit matrix. A quaternion is the complex 2×2 block
        [[a, b], [-conj(b), conj(a)]].
        """
        import numpy

        if len(elements) != len(self.algebra):
            raise InputError(f"the algebra has {len(self.algebra)} summands, not {len(elements)}")
        image = numpy.zeros_like(self.chirality)
        for k, (field, size) in enumerate(self._summands):
            given = numpy.asarray(elements[k], dtype=complex)
            matrix = given * numpy.eye(size) if given.ndim == 0 else given
            if matrix.shape != (size, size):
                raise InputError(f"summand {k + 1} needs a {size}x{size} matrix")
            if field == "H":
                a, b = matrix[::2, ::2], matrix[::2, 1::2]
                parts = [a.real, a.imag, b.real, b.imag]
                lower_rows = [matrix[1::2, ::2], matrix[1::2, 1::2]]
                fits = numpy.allclose(lower_rows, [-b.conj(), a.conj()])
            else:
                parts = [matrix.real, matrix.imag] if field == "C" else [matrix.real]
                fits = field == "C" or numpy.allclose(matrix.imag, 0)
            if not fits:
                raise InputError(f"the matrix for summand {k + 1} must have entries in {field}")
            image += numpy.tensordot(numpy.stack(parts, axis=-1).ravel(), self.algebra[k], 1)
        return image
