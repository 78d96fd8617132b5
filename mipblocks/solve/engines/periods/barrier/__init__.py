"""An interior-point method on the whole LP, whose periods each eliminate their own part."""
