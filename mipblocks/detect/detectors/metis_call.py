"""Calls METIS in a child process, which starts quickly as this does not import NumPy."""

from array import array


def metis_parts(
    start: bytes, neighbours: bytes, weights: bytes, parts: int, seed: int, imbalance: float
) -> list[int]:
    """The graph is a compressed matrix of 64-bit integers."""
    import pymetis

    partition = pymetis.part_graph(
        parts,
        pymetis.CSRAdjacency(array("q", start).tolist(), array("q", neighbours).tolist()),
        eweights=array("q", weights).tolist(),
        options=pymetis.Options(seed=seed % 2**31, ufactor=int(1000 * imbalance)),
        recursive=False,
    )
    return list(partition.vertex_part)
