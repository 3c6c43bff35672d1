"""One HTTP exchange, with no redirect followed and no status raised."""

import functools
import ipaddress
import json
import socket
import ssl
import urllib.request
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from email.message import Message
from http.client import HTTPException
from typing import Any
from urllib.error import URLError
from urllib.parse import quote, urlencode, urlsplit

Params = Mapping[str, str | int | Sequence[str]]


@dataclass(frozen=True)
class Response:
    """A reply, read whole."""

    status: int
    headers: Message = field(repr=False)
    body: bytes = field(repr=False)

    @property
    def ok(self) -> bool:
        return 200 <= self.status < 300

    @property
    def text(self) -> str:
        return self.body.decode(self.headers.get_content_charset("utf-8"), "replace")

    def json(self) -> Any:
        return json.loads(self.body)


@dataclass(frozen=True, repr=False)
class Request:
    method: str
    url: str
    headers: Mapping[str, str]  # with names in lower case
    body: bytes | None


class NoReply(Exception):
    def __init__(self, cause: object) -> None:
        super().__init__(str(cause))
        self.maybe_sent = not isinstance(cause, ConnectionRefusedError | socket.gaierror | ssl.SSLCertVerificationError)


def build(
    method: str,
    url: str,
    params: Params | None = None,
    headers: Mapping[str, str] | None = None,
    body: bytes | str | None = None,
    json_body: object = None,
) -> Request:
    lowered = {name.lower(): value for name, value in (headers or {}).items()}
    if json_body is not None:
        if body is not None:
            raise ValueError("Give body or json, not both.")
        body = json.dumps(json_body, allow_nan=False)
        lowered.setdefault("content-type", "application/json")
    url = quote(url, safe="%/:?@[]!$&'()*+,;=")  # a # is escaped too, or the rest would be lost
    if query := urlencode(params or {}, doseq=True):
        url += ("&" if "?" in url else "?") + query
    return Request(method.upper(), url, lowered, body.encode() if isinstance(body, str) else body)


def is_loopback(hostname: str | None) -> bool:
    try:
        return hostname == "localhost" or ipaddress.ip_address(hostname or "").is_loopback
    except ValueError:
        return False


@functools.cache
def _opener(*, proxied: bool) -> urllib.request.OpenerDirector:
    # Not build_opener, whose redirects would take the key along, and which opens file: URLs.
    opener = urllib.request.OpenerDirector()
    opener.addheaders = [("User-Agent", "grantd-python")]
    opener.add_handler(urllib.request.HTTPHandler())
    opener.add_handler(urllib.request.HTTPSHandler(context=ssl.create_default_context()))
    opener.add_handler(urllib.request.UnknownHandler())
    if proxied:
        opener.add_handler(urllib.request.ProxyHandler())
    return opener


def send(request: Request, timeout: float) -> Response:
    if any(c in value for value in request.headers.values() for c in "\r\n\0"):
        raise ValueError("A header's value has a line break.")  # http.client's error would quote it
    headers = {name: value.encode().decode("latin-1") for name, value in request.headers.items()}
    outgoing = urllib.request.Request(request.url, request.body, headers, method=request.method)
    try:
        with _opener(proxied=not is_loopback(urlsplit(request.url).hostname)).open(outgoing, timeout=timeout) as reply:
            return Response(reply.status, reply.headers, reply.read())
    except (OSError, HTTPException) as error:
        raise NoReply(error.reason if isinstance(error, URLError) else error) from error
