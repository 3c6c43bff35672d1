"""The client, and its requests to grantd."""

import contextlib
import copy
import math
import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar
from urllib.parse import quote

from . import _direct, _http
from ._cache import Cache
from ._credential import Connection, Credential, read_connection, read_credential
from ._errors import GrantdError, InvalidRequest, error_from
from ._http import Params, Request, Response

T = TypeVar("T")


class Client:
    """Talks to one grantd. Threads may share it, and should, since it holds tokens for up to 30 seconds.

    key is an API key or a JWT, or a function that returns one for each request.
    The default timeout, in seconds, is longer than the server takes over a refresh and an action together.
    """

    def __init__(
        self,
        url: str,
        key: str | Callable[[], str],
        *,
        org: str | None = None,
        user: str | None = None,
        timeout: float = 150,
    ) -> None:
        self._url = url.strip().rstrip("/")
        if not re.fullmatch(r"https?://[^\s/?#@]+(/[^\s?#]*)?", self._url):
            raise ValueError("grantd's URL (GRANTD_URL) must be its base URL, such as https://grantd.example.com.")
        self._key = key if callable(key) else lambda: key
        if not callable(key):
            self._authorization()
        self._org = None if org is None else _required("org", org)
        self._user = None if user is None else _required("user", user)
        self._timeout = timeout
        self._cache = Cache()

    @classmethod
    def from_env(cls) -> "Client":
        """Reads GRANTD_URL, GRANTD_KEY (or the file that GRANTD_KEY_FILE names), GRANTD_ORG and GRANTD_USER."""
        url, key, file, org, user = (
            os.environ.get(f"GRANTD_{name}", "").strip() for name in ("URL", "KEY", "KEY_FILE", "ORG", "USER")
        )
        if key and file:
            raise ValueError("GRANTD_KEY and GRANTD_KEY_FILE are both set; keep one.")
        return cls(url, (lambda: _read_key(file)) if file else key, org=org or None, user=user or None)

    def for_org(self, slug: str) -> "Client":
        """Returns a client that acts in another org, for a service key."""
        other = copy.copy(self)
        other._org = _required("org", slug)
        return other

    def for_user(self, user: str) -> "Client":
        """Returns a client for one person's own connections, and no others. The key needs `personal`."""
        other = copy.copy(self)
        other._user = _required("user", user)
        return other

    def get(self, name: str, *, min_ttl: float = 0, scopes: str | Iterable[str] = ()) -> Credential:
        """Fetches a credential, with at least min_ttl seconds left and all the scopes. It asks the server each time."""
        params: dict[str, int | list[str]] = {"scope": [scopes] if isinstance(scopes, str) else list(scopes)}
        if min_ttl > 0:
            params["min_ttl"] = math.ceil(min(min_ttl, 2**31 - 1))
        return self._ask(_http.build("GET", self._route(name), params), read_credential)

    def refresh(self, name: str, rejected_token: str | None = None) -> Credential:
        """Reports a token that the provider rejected, and returns another. With none, it refreshes regardless."""
        try:
            return self._refresh(name, rejected_token)
        finally:
            self._cache.forget((self._org, self._user, name))

    def check(self, name: str) -> Connection:
        """Asks the provider now whether a connection works. It raises what a fetch would."""
        return self._ask(_http.build("POST", self._route(name) + "/check"), read_connection)

    def call(self, name: str, action: str, input: Mapping[str, object] | None = None) -> Any:
        """Runs an action, such as "sheets.append", and returns its result. It never repeats a request."""
        url = f"{self._route(name)}/actions/{_segment(action, 'an action, such as sheets.read')}"
        return self._ask(_http.build("POST", url, json_body=dict(input or {})), lambda result: result, writes=True)

    def proxy(
        self,
        name: str,
        method: str,
        path: str,
        *,
        params: Params | None = None,
        headers: Mapping[str, str] | None = None,
        body: bytes | str | None = None,
        json: object = None,
        host: str | None = None,
    ) -> Response:
        """Calls the provider's API through grantd. It raises grantd's errors, and returns the provider's."""
        prefix = self._route(name) + "/proxy"
        if path.startswith((prefix + "/", prefix + "?")):  # a link that grantd rewrote
            path = path.removeprefix(prefix)
        # A server in front of grantd could resolve a .. into another of its routes.
        if re.match(r"https?://", path) or re.search(r"(?i)(^|[/\\])(\.|%2e){2}($|[/\\])", path.partition("?")[0]):
            raise InvalidRequest("Give the path that follows the provider's base URL, with no .. in it.")
        url = prefix + (path if path[:1] in "/?" else "/" + path)
        request = _http.build(
            method, url, params, {**(headers or {}), "Grantd-Host": host} if host else headers, body, json
        )
        response = self._send(request, writes=request.method not in ("GET", "HEAD"))
        if "Grantd-Error" in response.headers:
            raise error_from(response)
        return response

    def request(
        self,
        name: str,
        method: str,
        url: str,
        *,
        params: Params | None = None,
        headers: Mapping[str, str] | None = None,
        body: bytes | str | None = None,
        json: object = None,
    ) -> Response:
        """Calls the provider's API directly. A url that starts with / is added to its base URL.

        The credential goes only to the provider's hosts. After a 401 the token is reported, and the request
        sent once more with the new one.
        """
        request = _http.build(method, url, params, headers, body, json)
        return _direct.request(self._source(name), request, self._timeout)

    def google_credentials(self, name: str) -> Any:
        """Returns google.auth credentials, for gspread.authorize or any of Google's libraries. It needs google-auth."""
        from ._google import GoogleCredentials

        return GoogleCredentials(self._source(name))

    def _source(self, name: str) -> _direct.Source:
        return lambda rejected: self._cache.get(
            (self._org, self._user, name),
            rejected,
            lambda: self._refresh(name, rejected) if rejected else self.get(name),
        )

    def _refresh(self, name: str, rejected: str | None) -> Credential:
        report = {"rejected_token": rejected} if rejected else {}
        return self._ask(_http.build("POST", self._route(name) + "/refresh", json_body=report), read_credential)

    def _route(self, name: str) -> str:
        return f"{self._url}/v1/credentials/{_segment(name, 'a credential, such as acme_token')}"

    def _authorization(self) -> str:
        if not re.fullmatch(r"[!-~]+", key := self._key().strip()):
            raise ValueError(
                "grantd's key (GRANTD_KEY) must be one API key, from the API keys page or `grantd key create`."
            )
        return "Bearer " + key

    def _ask(self, request: Request, read: Callable[[Any], T], *, writes: bool = False) -> T:
        response = self._send(request, writes=writes)
        if response.status == 200:
            with contextlib.suppress(ValueError, LookupError, TypeError, AttributeError):
                return read(response.json())
        error = error_from(response)
        if writes and not error.code:  # not grantd's answer, so the action may have run
            error.outcome_unknown = not 300 <= response.status < 500
        raise error

    def _send(self, request: Request, *, writes: bool) -> Response:
        ours = {"authorization": self._authorization(), "grantd-org": self._org, "grantd-user": self._user}
        # A header that was passed on from elsewhere must not choose whose connection is used.
        headers = {name: value for name, value in {**request.headers, **ours}.items() if value is not None}
        try:
            return _http.send(replace(request, headers=headers), self._timeout)
        except _http.NoReply as failure:
            error = GrantdError(f"No answer from grantd at {self._url}: {failure}")
            error.outcome_unknown = writes and failure.maybe_sent
            raise error from failure


def _required(what: str, value: str | None) -> str:
    """Refuses an empty value, which the server would take for none: the shared connection, in place of a person's."""
    if not value or not value.strip():
        raise ValueError(f"The {what} cannot be empty.")
    return value.strip()


def _segment(text: str, what: str) -> str:
    if not text.strip("."):  # it would name another route
        raise InvalidRequest(f"Give the name of {what}.")
    return quote(text, safe="")


def _read_key(file: str) -> str:
    try:
        with open(file, encoding="utf-8-sig", errors="replace") as opened:
            return opened.read()
    except OSError as error:  # without the path, which may be a key in the wrong variable
        raise ValueError(f"GRANTD_KEY_FILE must name a file that holds the key: {error.strerror}.") from None
