"""The limit of work on the tables of one algebra.

A listing may be long and still be healthy, so the limit is not on all of its work. It is on the
work since the solver last found tables. Some axioms defeat the solver even on a small algebra: to
refute an injective operation that misses a value is to prove the pigeonhole principle.
"""

from catalogue.errors import LimitError
from catalogue.limits import EXPANSION_STEPS, Budget


class StuckError(LimitError):
    """The search for the tables of one algebra was given up before its end."""


class Patience(Budget):
    """A budget that is filled again at each success. Its steps also count against `whole_job`."""

    def __init__(self, size: int, whole_job: Budget | None = None) -> None:
        super().__init__(EXPANSION_STEPS)
        self.size, self.whole_job = size, whole_job

    @property
    def spent(self) -> int:
        """The steps since the last success."""
        return int(EXPANSION_STEPS - self.left)

    def renew(self) -> None:
        self.left = EXPANSION_STEPS

    def spend(self, steps: int) -> None:
        self.spend_alone(steps)
        if self.whole_job:
            self.whole_job.spend(steps)

    def spend_alone(self, steps: int) -> None:
        """Spend steps that the whole job does not count, such as the overrun of the solver."""
        self.left -= steps
        if self.left < 0:
            raise StuckError(
                f"on an algebra of size {self.size}, the search for tables of the new symbols "
                f"reached the limit of {EXPANSION_STEPS:.0e} steps without progress"
            )
