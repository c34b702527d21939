"""A progress bar with the time remaining, in a terminal or a notebook."""

import sys
import time
from typing import Any

_DELAY_SECONDS = 0.5


def is_watched() -> bool:
    """Whether someone is likely to see a progress bar."""
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Progress:
    """Shows the share of a search that is done. Quick searches show nothing."""

    def __init__(self, enabled: bool | None) -> None:
        self.enabled = is_watched() if enabled is None else enabled
        self.started = time.monotonic()
        self.bar: Any = None

    def update(self, share: float, roots: int) -> None:
        """Move the bar."""
        if not self.enabled or time.monotonic() - self.started < _DELAY_SECONDS:
            return
        if self.bar is None:
            from tqdm.auto import tqdm

            layout = "{percentage:3.0f}%|{bar}| {elapsed} so far, {remaining} to go{postfix}"
            self.bar = tqdm(total=1.0, initial=share, bar_format=layout, leave=False, miniters=0)
        self.bar.set_postfix_str(f"{roots} found", refresh=False)
        self.bar.update(share - self.bar.n)

    def clear(self) -> None:
        """Make room on the terminal for a line of output."""
        if self.bar is not None:
            self.bar.clear()

    def close(self) -> None:
        """Remove the bar."""
        if self.bar is not None:
            self.bar.close()
            self.bar = None
