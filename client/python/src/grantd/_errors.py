"""One exception for each of grantd's error codes."""

from ._http import Response


class GrantdError(Exception):
    """A refusal, a failure, or the lack of a reply."""

    code = ""
    """Empty if grantd did not answer, or something else did, such as a load balancer."""
    status = 0
    """The HTTP status, or 0 if there was no reply."""
    reason = ""
    """Narrows ProviderRejected, such as "not_shared"."""
    missing_scopes: tuple[str, ...] = ()
    connect_url = ""
    """Where a member can mend the connection."""
    outcome_unknown = False
    """A write may have happened, so check before retrying."""
    retry_after: int | None = None
    """The seconds to wait, if a wait was asked for."""

    def __init__(self, detail: str) -> None:
        super().__init__(detail)
        self.detail = detail

    def __str__(self) -> str:
        text = f"{self.code}: {self.detail}" if self.code else self.detail
        return f"{text} Connect at {self.connect_url}" if self.connect_url else text


class InvalidRequest(GrantdError):
    """The name or the input is wrong."""

    code = "invalid_request"


class Unauthorized(GrantdError):
    """The key is unknown, expired or revoked."""

    code = "unauthorized"


class Forbidden(GrantdError):
    """The key may not do this."""

    code = "forbidden"


class MissingScopes(GrantdError):
    """A member must grant more."""

    code = "missing_scopes"


class NotConnected(GrantdError):
    """It was never connected, or was disconnected."""

    code = "not_connected"


class NotFound(GrantdError):
    """There is no such action or org."""

    code = "not_found"


class ReconnectRequired(GrantdError):
    """A member must connect again."""

    code = "reconnect_required"


class SheetNotSelected(GrantdError):
    """No spreadsheet was given, and there is no default."""

    code = "sheet_not_selected"


class ProviderMissing(GrantdError):
    """The provider's manifest is gone."""

    code = "provider_missing"


class TooLarge(GrantdError):
    """Send less."""

    code = "too_large"


class ProviderRejected(GrantdError):
    """Retrying will not help; see reason."""

    code = "provider_rejected"


class RateLimited(GrantdError):
    """Retry after retry_after."""

    code = "rate_limited"


class ClientMisconfigured(GrantdError):
    """The operator must mend the OAuth app."""

    code = "client_misconfigured"


class ProviderError(GrantdError):
    """The provider failed; see outcome_unknown."""

    code = "provider_error"


class RefreshFailed(GrantdError):
    """The token could not be refreshed just now. Retry later."""

    code = "refresh_failed"


class Unavailable(GrantdError):
    """grantd could not finish the request. Retry later."""

    code = "unavailable"


_BY_CODE = {kind.code: kind for kind in GrantdError.__subclasses__()}


def error_from(response: Response) -> GrantdError:
    """Reads a reply that is not the one that was hoped for."""
    try:
        problem = response.json()
        error = _BY_CODE.get(problem["code"], GrantdError)(problem["detail"])
        error.code = problem["code"]
        error.reason = problem.get("reason", "")
        error.missing_scopes = tuple(problem.get("missing_scopes", ()))
        error.connect_url = problem.get("connect_url", "")
        error.outcome_unknown = problem.get("outcome_unknown", False)
    except (ValueError, LookupError, TypeError):
        if code := response.headers.get("Grantd-Error"):  # the reply to a HEAD has no body
            error = _BY_CODE.get(code, GrantdError)(f"grantd answered HTTP {response.status}.")
            error.code = code
        else:
            error = GrantdError(
                f"The reply (HTTP {response.status}) is not one of grantd's. "
                "Check the URL (GRANTD_URL), and any proxy in between."
            )
    error.status = response.status
    if (wait := response.headers.get("Retry-After", "")).isdecimal():
        error.retry_after = int(wait)
    return error
