import numpy as np
import pytest
from matplotlib.colors import to_hex
from scipy import sparse

from mipblocks import view
from mipblocks.common.errors import InputError
from mipblocks.model import Decomposition, Model
from mipblocks.view.style import as_png


def legend(figure):
    keys = zip(figure.legends[0].get_texts(), figure.legends[0].legend_handles, strict=True)
    return {text.get_text(): to_hex(key.get_facecolor()) for text, key in keys}


def cells(axes):
    return np.asarray(axes.images[0].get_array())


def test_each_part_has_the_colour_that_the_legend_gives_it(every_part):
    figure = view.plot(every_part)
    given, permuted = map(cells, figure.axes)
    assert np.array_equal(given[..., 3] > 0, every_part.model.matrix.toarray() != 0)
    assert legend(figure) == {
        "2 identical blocks": to_hex(given[1, 0]),
        "2 distinct blocks": to_hex(given[3, 4]),
        "1 border row": to_hex(given[0, 0]),
        "1 linking column": to_hex(given[3, 5]),
        "1 master column": to_hex(given[0, 7]),
    }
    assert len(set(legend(figure).values())) == 5
    assert np.count_nonzero(permuted[..., 3]) == every_part.model.matrix.nnz


def test_classes_beyond_the_palette_are_not_passed_off_as_one():
    model = Model(np.diag(np.repeat([1, 2, 3, 4, 5], 2)), row_upper=9)
    labels = [t.get_text() for t in view.plot(Decomposition(model, np.arange(10))).legends[0].texts]
    assert labels == ["2 identical blocks"] * 3 + ["4 blocks in 2 more classes"]


def test_names_are_never_typeset_as_formulas(every_part, awkward):
    for figure in (view.plot(every_part), view.plot([every_part]), view.plot(every_part.model)):
        assert figure.get_suptitle().startswith(awkward[:18])
        assert figure._repr_png_().startswith(b"\x89PNG")


def test_gallery_has_a_panel_for_each_candidate(every_part):
    titles = [axes.get_title() for axes in view.plot([every_part] * 5).axes]
    assert [title[:2] for title in titles] == ["1.", "2.", "3.", "4.", "5."]


def test_large_matrix_is_drawn_by_density_and_loses_no_nonzero():
    matrix = sparse.lil_array((5000, 5000))
    matrix[:100, :100] = matrix[-1, -1] = 1
    opacity = cells(view.plot(Model(matrix)).axes[0])[..., 3]
    assert max(opacity.shape) < 1000
    assert opacity[0, 0] > opacity[-1, -1] > 0.5


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (2, 0), (2, 3)])
def test_empty_matrix_can_be_drawn(shape):
    figure = view.plot(Decomposition(Model(np.zeros(shape)), np.arange(shape[0])))
    assert not cells(figure.axes[1]).any()
    assert as_png(figure).startswith(b"\x89PNG")


@pytest.mark.parametrize("subject", [[], "model.mps", None])
def test_nothing_to_plot_is_an_input_error(subject):
    with pytest.raises(InputError):
        view.plot(subject)
