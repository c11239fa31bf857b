"""Python runs this at the start of each command under test, since projects.py puts it on the path.

The suite starts some 700 short processes. They spend a fifth of their time on collecting garbage
while they import libraries and as they end, so this makes that rarer. It changes nothing else.
"""

import atexit
import gc

gc.set_threshold(200_000)
atexit.register(gc.freeze)
