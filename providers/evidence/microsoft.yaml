sources:
  vendor:
    https://github.com/microsoftgraph/microsoft-graph-docs-contrib/blob/HEAD/concepts/auth-v2-service.md: the token URL, client authentication, client credentials, the API base, a user's fields
    https://github.com/microsoftgraph/microsoft-graph-devx-content/blob/HEAD/permissions/permissions-descriptions.json: the scopes
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs, the API base
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/auth/connectors: the OAuth URLs
notes: Input `tenant`, `common` by default.

consent: https://login.microsoftonline.com/common/oauth2/v2.0/authorize?scope=offline_access+User.Read
connect:
  - request: POST https://login.microsoftonline.com/common/oauth2/v2.0/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"token_type":"Bearer","scope":"User.Read profile openid email","expires_in":3600,"ext_expires_in":3600,"access_token":"AT1","refresh_token":"RT1"}'
  - request: GET https://graph.microsoft.com/v1.0/me
    headers: {Authorization: Bearer AT1}
    reply: '{"displayName":"Ana","mail":null,"userPrincipalName":"ana@contoso.com","id":"87d349ed"}'
account: {id: 87d349ed, label: ana@contoso.com}
values: {tenant: common}
lifetime: 1h
api: https://graph.microsoft.com
refresh:
  request: POST https://login.microsoftonline.com/common/oauth2/v2.0/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"token_type":"Bearer","scope":"User.Read","expires_in":3600,"access_token":"AT2","refresh_token":"RT2"}'
dead: {status: 400, reply: '{"error":"interaction_required","error_codes":[50076]}'}
methods:
  app:
    inputs: {tenant: contoso.onmicrosoft.com, client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://login.microsoftonline.com/contoso.onmicrosoft.com/oauth2/v2.0/token
        form: client_id=ID&scope=https://graph.microsoft.com/.default&client_secret=SECRET&grant_type=client_credentials
        reply: '{"token_type":"Bearer","expires_in":3599,"ext_expires_in":3599,"access_token":"AT1"}'
    account: {label: contoso.onmicrosoft.com}
    values: {tenant: contoso.onmicrosoft.com, client_id: ID}
    lifetime: 3599s
    api: https://graph.microsoft.com
