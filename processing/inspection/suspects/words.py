"""Two machine instructions that Numba has no name for. A loop over them is still vectorised."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray


def _word_at(_typing: Any, array: Any, offset: Any) -> Any:
    """The eight bytes from that offset of a contiguous array, aligned or not. Bounds are not checked."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, values[0]).data
        first = builder.gep(builder.bitcast(data, context.get_value_type(types.voidptr)), [values[1]])
        word = context.get_value_type(types.uint64)
        return builder.load(builder.bitcast(first, word.as_pointer()), align=1)

    return types.uint64(array, types.intp), emit


def _ones(_typing: Any, word: Any) -> Any:
    """How many bits are set."""
    return types.int64(types.uint64), lambda _context, builder, _signature, values: builder.ctpop(values[0])


word_at = cast(Callable[[NDArray[Any], int], np.uint64], intrinsic(_word_at))
ones = cast(Callable[[np.uint64], int], intrinsic(_ones))
