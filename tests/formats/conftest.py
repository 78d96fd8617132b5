from pathlib import Path

import pytest

from mipblocks.formats import read


@pytest.fixture
def saved(tmp_path):
    def save(content, name="model"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def parsed(saved):
    return lambda content: read(saved(content))


@pytest.fixture
def shared():
    folder = Path(__file__).parents[3] / "shared"
    if not folder.is_dir():
        pytest.skip("the public models are not beside the checkout")
    return folder


@pytest.fixture(scope="session")
def contents():
    """Everything that a model says, as plain values that compare with ==."""

    def describe(model):
        vectors = ("cost", "row_lower", "row_upper", "lower", "upper", "integer")
        plain = ("offset", "maximize", "row_names", "column_names", "logic")
        return {
            "matrix": model.matrix.toarray().tolist(),
            **{name: getattr(model, name).tolist() for name in vectors},
            **{name: getattr(model, name) for name in plain},
        }

    return describe
