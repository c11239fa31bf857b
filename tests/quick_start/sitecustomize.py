"""Python runs this at the start of each command under test, since projects.py puts it on the path.

The suite starts hundreds of short processes. They spend up to a fifth of their time on collecting
garbage, while they import libraries and as they end. This makes that rarer, and does nothing else.
"""

import atexit
import gc

gc.set_threshold(200_000)
atexit.register(gc.freeze)
