"""Keeps SCIP from writing to the user's stderr.

It has two ways past its own switch for silence: its error messages, and its LP solver's remarks
on tolerances. Both are the whole process's, and PySCIPOpt reaches neither. Where the system does
not show the library's symbols, they stay as they are.
"""

import ctypes
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

import pyscipopt

CERR = "_ZSt4cerr"
SET_STREAM_STATE = "_ZNSt9basic_iosIcSt11char_traitsIcEE5clearESt12_Ios_Iostate"
GOOD, FAILED = 0, 4  # a stream that has failed writes nothing


@contextmanager
def quiet_scip() -> Iterator[None]:
    with ExitStack() as restore:
        with suppress(OSError, AttributeError, ValueError):
            library = ctypes.CDLL(pyscipopt.scip.__file__)
            restore.callback(library.SCIPmessageSetErrorPrintingDefault)
            library.SCIPmessageSetErrorPrinting(None, None)
            set_state, state = getattr(library, SET_STREAM_STATE), _state_of_cerr(library)
            restore.callback(set_state, state, GOOD)
            set_state(state, FAILED)
        yield


def _state_of_cerr(library: ctypes.CDLL) -> ctypes.c_void_p:
    """Its virtual base, whose offset stands three words before its table (Itanium C++ ABI)."""
    table = ctypes.POINTER(ctypes.c_ssize_t).in_dll(library, CERR)
    return ctypes.c_void_p(ctypes.addressof(table) + table[-3])
