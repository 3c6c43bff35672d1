sources:
  vendor:
    https://github.com/intuit/oauth-jsclient/tree/HEAD/src: the OAuth and revoke requests, the scope, realmId and the hosts
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs and the hosts
notes: Captures `realm_id`. Sandbox companies are at `sandbox-quickbooks.api.intuit.com`.
unsettled: Whether PKCE is checked. Whether revoking ends the account's other tokens; grantd assumes so.

consent: https://appcenter.intuit.com/connect/oauth2?scope=com.intuit.quickbooks.accounting
callback: realmId=9130347596842384123
connect:
  - request: POST https://oauth.platform.intuit.com/oauth2/v1/tokens/bearer
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"token_type":"bearer","expires_in":3600,"refresh_token":"RT1","x_refresh_token_expires_in":8640000,"access_token":"AT1"}'
account: {id: "9130347596842384123", label: Company 9130347596842384123}
values: {realm_id: "9130347596842384123"}
lifetime: 1h
refresh_lifetime: 2400h
api: https://quickbooks.api.intuit.com
refresh:
  request: POST https://oauth.platform.intuit.com/oauth2/v1/tokens/bearer
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"token_type":"bearer","expires_in":3600,"refresh_token":"RT2","x_refresh_token_expires_in":8640000,"access_token":"AT2"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://developer.api.intuit.com/v2/oauth2/tokens/revoke
  basic: true
  json: {token: RT2}
