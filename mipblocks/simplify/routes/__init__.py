"""Brings a model into the form in which its routes show, if it has any."""

from mipblocks.simplify.routes.forms import network_form
from mipblocks.simplify.routes.reading import Routes, routes_in, routes_of

__all__ = ["Routes", "network_form", "routes_in", "routes_of"]
