sources:
  vendor:
    https://www.npmjs.com/package/docusign-esign: the OAuth URLs, client authentication, the scopes, the account request, its reply, the JWT's claims
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/auth/connectors: the OAuth URLs, client authentication, the scopes, the account request, its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs, the API's hosts
notes: >-
  Calls go to the host of the user's default account, whose id is the value
  default_account.

consent: https://account.docusign.com/oauth/auth?scope=signature+extended
no_pkce: true
connect:
  - request: POST https://account.docusign.com/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":28800}'
  - request: GET https://account.docusign.com/oauth/userinfo
    headers: {Authorization: Bearer AT1}
    reply: '{"sub":"u7","email":"ana@example.com","accounts":[{"account_id":"a1","is_default":false,"base_uri":"https://eu.docusign.net"},{"account_id":"a2","is_default":true,"base_uri":"https://na3.docusign.net"}]}'
account: {id: u7, label: ana@example.com}
values: {host: account.docusign.com, base_uri: "https://na3.docusign.net", default_account: a2}
lifetime: 8h
api: https://na3.docusign.net/restapi
refresh:
  request: POST https://account.docusign.com/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":28800}'
methods:
  jwt:
    inputs: {host: account-d.docusign.com, integration_key: k1, user_id: u7, private_key: PEM}
    connect:
      - request: POST https://account-d.docusign.com/oauth/token
        form: grant_type=urn:ietf:params:oauth:grant-type:jwt-bearer&assertion=JWT
        claims: {iss: k1, sub: u7, aud: account-d.docusign.com, scope: signature impersonation}
        reply: '{"access_token":"AT1","expires_in":3600}'
      - request: GET https://account-d.docusign.com/oauth/userinfo
        headers: {Authorization: Bearer AT1}
        reply: '{"sub":"u7","email":"ana@example.com","accounts":[{"account_id":"a1","is_default":true,"base_uri":"https://demo.docusign.net"}]}'
    account: {id: u7, label: ana@example.com}
    values: {host: account-d.docusign.com, integration_key: k1, user_id: u7, base_uri: "https://demo.docusign.net", default_account: a1}
    lifetime: 1h
    api: https://demo.docusign.net/restapi
