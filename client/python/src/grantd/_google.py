"""Credentials for google-auth, which gspread and Google's own libraries take."""

import threading
import time
from collections.abc import MutableMapping
from datetime import timezone
from urllib.parse import urlsplit

from google.auth import credentials

from ._cache import MAX_AGE
from ._credential import Credential
from ._direct import Source
from ._errors import Forbidden


class GoogleCredentials(credentials.Credentials):
    def __init__(self, source: Source) -> None:
        super().__init__()
        self._source = source
        self._loaded_at = 0.0
        self._thread = threading.local()  # `sent` is the token of this thread's last request

    @property
    def expired(self) -> bool:
        return time.time() - self._loaded_at > MAX_AGE

    def before_request(self, request: object, method: str, url: str, headers: MutableMapping[str, str]) -> None:
        credential = self._load(None)
        if not credential.api.allows(url):
            raise Forbidden(
                f"The token of {credential.name} may not go to {urlsplit(url).netloc}, "
                "which its manifest's api.hosts does not list."
            )
        self._thread.sent = credential.access_token
        self.apply(headers, token=credential.access_token)

    def refresh(self, request: object) -> None:
        # google-auth calls this after a 401. So do libraries that find it expired, which says nothing against a token.
        sent, self._thread.sent = getattr(self._thread, "sent", None), None
        self._load(None if self.expired else sent)

    def _load(self, rejected: str | None) -> Credential:
        credential = self._source(rejected)
        self.token, self._loaded_at = credential.access_token, time.time()
        # google-auth compares it with a time in UTC that has no zone.
        self.expiry = credential.expires_at and credential.expires_at.astimezone(timezone.utc).replace(tzinfo=None)
        return credential
