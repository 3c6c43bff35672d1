"""Use the connections that grantd holds, without thinking about expiry, refresh or rotation."""

from ._client import Client
from ._credential import API, Account, Connection, Credential, LastError
from ._errors import (
    ClientMisconfigured,
    Forbidden,
    GrantdError,
    InvalidRequest,
    MissingScopes,
    NotConnected,
    NotFound,
    ProviderError,
    ProviderMissing,
    ProviderRejected,
    RateLimited,
    ReconnectRequired,
    RefreshFailed,
    SheetNotSelected,
    TooLarge,
    Unauthorized,
    Unavailable,
)
from ._http import Response

__all__ = [
    "API",
    "Account",
    "Client",
    "ClientMisconfigured",
    "Connection",
    "Credential",
    "Forbidden",
    "GrantdError",
    "InvalidRequest",
    "LastError",
    "MissingScopes",
    "NotConnected",
    "NotFound",
    "ProviderError",
    "ProviderMissing",
    "ProviderRejected",
    "RateLimited",
    "ReconnectRequired",
    "RefreshFailed",
    "Response",
    "SheetNotSelected",
    "TooLarge",
    "Unauthorized",
    "Unavailable",
]
