"""Calls a provider's API with the credential attached."""

from collections.abc import Callable
from dataclasses import replace
from urllib.parse import unquote_plus, urlencode, urljoin, urlsplit

from . import _http
from ._credential import Credential
from ._errors import GrantdError
from ._http import Request, Response

Source = Callable[[str | None], Credential]
"""Returns the credential; given a token that was rejected, one with another."""

MAX_REDIRECTS = 10


def request(source: Source, outgoing: Request, timeout: float) -> Response:
    """Follows redirects itself, so that each host gets only what is meant for it."""
    if outgoing.url.startswith("/"):
        if not (base := urlsplit(source(None).api.base_url)).netloc:
            raise ValueError("This provider has no base URL, so give a whole URL.")
        path, _, query = outgoing.url.partition("?")
        joined = base._replace(path=base.path.rstrip("/") + path, query="&".join(filter(None, [base.query, query])))
        outgoing = replace(outgoing, url=joined.geturl())
    for _ in range(MAX_REDIRECTS + 1):
        credential = source(None)
        response = _send(outgoing, credential, timeout)
        if response.status == 401 and credential.api.allows(outgoing.url):
            response = _send(outgoing, source(credential.access_token), timeout)
        if response.status not in (301, 302, 303, 307, 308) or "Location" not in response.headers:
            return response
        outgoing = _redirected(outgoing, response)
    raise GrantdError(f"Stopped after {MAX_REDIRECTS} redirects.")


def _send(outgoing: Request, credential: Credential, timeout: float) -> Response:
    url = urlsplit(outgoing.url)
    if credential.api.allows(outgoing.url):
        kept = [p for p in url.query.split("&") if unquote_plus(p.partition("=")[0]) not in credential.params]
        outgoing = replace(
            outgoing,
            url=url._replace(query="&".join(filter(None, [*kept, urlencode(credential.params)]))).geturl(),
            headers={**outgoing.headers, **{name.lower(): value for name, value in credential.headers.items()}},
        )
    try:
        return _http.send(outgoing, timeout)
    except _http.NoReply as failure:
        error = GrantdError(f"No answer from {url.hostname}: {failure}")
        error.outcome_unknown = failure.maybe_sent and outgoing.method not in ("GET", "HEAD")
        raise error from failure


def _redirected(before: Request, response: Response) -> Request:
    url = _http.build("GET", urljoin(before.url, response.headers["Location"]).partition("#")[0]).url
    after, dropped = replace(before, url=url), set()
    if urlsplit(url)[:2] != urlsplit(before.url)[:2]:
        dropped |= {"authorization", "cookie", "host"}
    if (response.status == 303 and before.method != "HEAD") or (response.status < 303 and before.method == "POST"):
        after = replace(after, method="GET", body=None)
        dropped |= {"content-type", "content-length", "content-encoding"}
    return replace(after, headers={name: value for name, value in before.headers.items() if name not in dropped})
