sources:
  vendor:
    https://github.com/XeroAPI/Xero-OpenAPI/blob/HEAD/xero-identity.yaml: the OAuth URLs and the list of organisations
    https://github.com/XeroAPI/xero-node/blob/HEAD/src/XeroClient.ts: client authentication, client credentials, revoking and the user's id
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/xero: the invoice scopes, and that a Web app may be refused PKCE
notes: "The member picks an organisation: `tenant_id`, sent as `Xero-Tenant-Id`."

consent: https://login.xero.com/identity/connect/authorize?scope=openid+profile+offline_access+accounting.contacts.read+accounting.invoices.read
no_pkce: true
connect:
  - request: POST https://identity.xero.com/connect/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK
    # The ID token's claims are {"xero_userid":"u1"}.
    reply: '{"id_token":"e30.eyJ4ZXJvX3VzZXJpZCI6InUxIn0.c2ln","access_token":"AT1","expires_in":1800,"token_type":"Bearer","refresh_token":"RT1"}'
  - request: GET https://api.xero.com/connections
    headers: {Authorization: Bearer AT1}
    reply: '[{"id":"c1","tenantId":"t1","tenantType":"ORGANISATION","tenantName":"Maple Florist"},{"id":"c2","tenantId":"t2","tenantType":"ORGANISATION","tenantName":"Acme Ltd"}]'
pick: Acme Ltd
account: {id: u1, label: Acme Ltd}
values: {tenant_id: t2, user_id: u1}
lifetime: 30m
api: https://api.xero.com
api_headers: {Authorization: Bearer AT1, Xero-Tenant-Id: t2}
refresh:
  request: POST https://identity.xero.com/connect/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","expires_in":1800,"token_type":"Bearer","refresh_token":"RT2"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://identity.xero.com/connect/revocation
  basic: true
  form: token=RT2
methods:
  custom_connection:
    inputs: {client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://identity.xero.com/connect/token
        basic: true
        form: grant_type=client_credentials
        reply: '{"access_token":"AT1","expires_in":1800,"token_type":"Bearer"}'
    account: {id: ID, label: ID}
    values: {client_id: ID}
    lifetime: 30m
    api: https://api.xero.com
