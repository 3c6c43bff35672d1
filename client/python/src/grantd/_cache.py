"""Holds tokens briefly, so that a loop of calls to a provider is not also a loop of calls to grantd."""

import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field

from ._credential import Credential

MAX_AGE = 30.0
"""The seconds for which a disconnect can go unnoticed."""


@dataclass
class _Entry:
    until: float  # by the wall clock, which goes on while a machine or a function is suspended
    credential: Credential | None = None
    loading: threading.Lock = field(default_factory=threading.Lock)


class Cache:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._entries: dict[Hashable, _Entry] = {}

    def get(self, key: Hashable, rejected: str | None, load: Callable[[], Credential]) -> Credential:
        """Returns a held credential unless its token is the rejected one. Threads share one load."""
        with self._lock:
            if key not in self._entries:
                now = time.time()
                self._entries = {k: e for k, e in self._entries.items() if e.until > now}
                self._entries[key] = _Entry(now + MAX_AGE)
            entry = self._entries[key]
        with entry.loading:
            if entry.credential and time.time() < entry.until and entry.credential.access_token != rejected:
                return entry.credential
            entry.credential = None
            entry.credential = credential = load()
            now = time.time()
            left = credential.expires_at.timestamp() - now if credential.expires_at else float("inf")
            entry.until = now + min(MAX_AGE, left / 4)
            return credential

    def forget(self, key: Hashable) -> None:
        with self._lock:
            self._entries.pop(key, None)
