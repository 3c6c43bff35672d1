"""What grantd says about a connection."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from urllib.parse import urlsplit

from ._http import is_loopback


@dataclass(frozen=True)
class Account:
    """Whose account at the provider a connection acts as."""

    id: str
    label: str


@dataclass(frozen=True)
class API:
    """Where a credential's token may be sent."""

    base_url: str = field(repr=False)  # some providers have the token in it
    hosts: tuple[str, ...]

    def allows(self, url: str) -> bool:
        """Whether the token may go to a URL: to a listed host, and never in the clear except on loopback."""
        parts = urlsplit(url)
        host = parts.netloc.lower()
        if parts.scheme == "https":
            return host.removesuffix(":443") in self.hosts
        return parts.scheme == "http" and host in self.hosts and is_loopback(parts.hostname)


@dataclass(frozen=True)
class LastError:
    """Why the last refresh failed, until one succeeds."""

    code: str
    detail: str
    at: datetime | None


@dataclass(frozen=True)
class Connection:
    """A connection, without its token."""

    id: str
    name: str
    provider: str
    method: str
    label: str
    user: str
    """Empty when it is shared."""
    status: str
    expires_at: datetime | None
    scopes: tuple[str, ...]
    missing_scopes: tuple[str, ...]
    account: Account
    values: Mapping[str, str] = field(repr=False)
    """The manifest's inputs and captures, such as a tenant's id."""
    api: API
    connected_by: str
    connected_at: datetime | None
    refreshed_at: datetime | None
    last_error: LastError | None


@dataclass(frozen=True)
class Credential(Connection):
    """A connection with its live token, which its repr leaves out."""

    access_token: str = field(repr=False)
    headers: Mapping[str, str] = field(repr=False)
    """The headers to send with each call to the API."""
    params: Mapping[str, str] = field(repr=False)
    """The query parameters to send with each call to the API."""


def read_connection(reply: Any) -> Connection:
    account, api, failure = reply.get("account") or {}, reply.get("api") or {}, reply.get("last_error")
    return Connection(
        id=reply["id"],
        name=reply["name"],
        provider=reply["provider"],
        method=reply.get("method", ""),
        label=reply.get("label", ""),
        user=reply.get("user", ""),
        status=reply["status"],
        expires_at=_time(reply.get("expires_at")),
        scopes=tuple(reply.get("scopes") or ()),
        missing_scopes=tuple(reply.get("missing_scopes") or ()),
        account=Account(account.get("id", ""), account.get("label", "")),
        values=reply.get("values") or {},
        api=API(api.get("base_url", ""), tuple(api.get("hosts") or ())),
        connected_by=reply.get("connected_by", ""),
        connected_at=_time(reply.get("connected_at")),
        refreshed_at=_time(reply.get("refreshed_at")),
        last_error=LastError(failure["code"], failure["detail"], _time(failure["at"])) if failure else None,
    )


def read_credential(reply: Any) -> Credential:
    return Credential(
        **vars(read_connection(reply)),
        access_token=reply["access_token"],
        headers=reply.get("headers") or {},
        params=reply.get("params") or {},
    )


def _time(text: str | None) -> datetime | None:
    if not text:
        return None
    # Python 3.10 reads no Z, and only three or six digits of a fraction.
    padded = re.sub(r"\.\d+", lambda fraction: fraction[0].ljust(7, "0")[:7], text)
    return datetime.fromisoformat(padded.replace("Z", "+00:00"))
