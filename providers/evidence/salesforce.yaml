sources:
  vendor:
    https://github.com/forcedotcom/sfdx-core/tree/HEAD/src: the token request, the JWT grant, the scopes api and refresh_token, the hosts, the account request and its reply
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/client-credential-accounts/minters/salesforce.ts: client credentials
    https://www.npmjs.com/package/arctic/v/3.7.0: the OAuth and revoke URLs
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs and PKCE
notes: Input `login_host`; captures `instance_url`. Tokens are assumed to last 15 minutes; lower `lifetime` if your app's JWT tokens last less.

inputs: {login_host: test.salesforce.com}
consent: https://test.salesforce.com/services/oauth2/authorize?scope=api+id+refresh_token
connect:
  - request: POST https://test.salesforce.com/services/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","signature":"c2ln","scope":"refresh_token id api","instance_url":"https://acme--dev.sandbox.my.salesforce.com","id":"https://test.salesforce.com/id/00D/005","token_type":"Bearer","issued_at":"1558553873237"}'
  - request: GET https://acme--dev.sandbox.my.salesforce.com/services/oauth2/userinfo
    headers: {Authorization: Bearer AT1}
    reply: '{"sub":"https://test.salesforce.com/id/00D/005","user_id":"005","organization_id":"00D","preferred_username":"ana@acme.example.dev"}'
account: {id: https://test.salesforce.com/id/00D/005, label: ana@acme.example.dev}
values: {login_host: test.salesforce.com, instance_url: https://acme--dev.sandbox.my.salesforce.com}
lifetime: 15m
api: https://acme--dev.sandbox.my.salesforce.com
refresh:
  request: POST https://test.salesforce.com/services/oauth2/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","instance_url":"https://acme--dev.sandbox.my.salesforce.com","token_type":"Bearer","issued_at":"1558553873237"}'
dead: {status: 400, reply: '{"error":"invalid_grant","error_description":"expired access/refresh token"}'}
revoke:
  request: POST https://test.salesforce.com/services/oauth2/revoke
  form: token=RT1
revoked: {status: 400, reply: '{"error":"invalid_token"}'}
methods:
  jwt:
    inputs: {consumer_key: 3MVG9, username: ana@acme.example, private_key: PEM}
    connect:
      - request: POST https://login.salesforce.com/services/oauth2/token
        form: grant_type=urn:ietf:params:oauth:grant-type:jwt-bearer&assertion=JWT
        claims: {iss: 3MVG9, sub: ana@acme.example, aud: "https://login.salesforce.com"}
        reply: '{"access_token":"AT1","scope":"api id","instance_url":"https://acme.my.salesforce.com","token_type":"Bearer"}'
      - request: GET https://acme.my.salesforce.com/services/oauth2/userinfo
        headers: {Authorization: Bearer AT1}
        reply: '{"sub":"https://login.salesforce.com/id/00D/005","preferred_username":"ana@acme.example"}'
    account: {id: https://login.salesforce.com/id/00D/005, label: ana@acme.example}
    values:
      login_host: login.salesforce.com
      audience: https://login.salesforce.com
      consumer_key: 3MVG9
      username: ana@acme.example
      instance_url: https://acme.my.salesforce.com
    lifetime: 15m
    api: https://acme.my.salesforce.com
    dead: {status: 400, reply: '{"error":"invalid_grant","error_description":"user hasn''t approved this consumer"}'}
  client_credentials:
    inputs: {login_host: acme.my.salesforce.com, client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://acme.my.salesforce.com/services/oauth2/token
        form: grant_type=client_credentials&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","instance_url":"https://acme.my.salesforce.com","token_type":"Bearer"}'
      - request: GET https://acme.my.salesforce.com/services/oauth2/userinfo
        headers: {Authorization: Bearer AT1}
        reply: '{"sub":"https://login.salesforce.com/id/00D/005","preferred_username":"ana@acme.example"}'
    account: {id: https://login.salesforce.com/id/00D/005, label: ana@acme.example}
    values: {login_host: acme.my.salesforce.com, client_id: ID, instance_url: https://acme.my.salesforce.com}
    lifetime: 15m
    api: https://acme.my.salesforce.com
