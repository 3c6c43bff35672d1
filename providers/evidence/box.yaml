sources:
  vendor:
    https://github.com/box/box-openapi/blob/HEAD/openapi.json: the OAuth and revoke requests, client credentials, the hosts and the account request
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/client-credential-accounts/minters/box.ts: client credentials and the account's fields
unsettled: Whether PKCE is checked.

consent: https://account.box.com/api/oauth2/authorize
connect:
  - request: POST https://api.box.com/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","expires_in":3600,"restricted_to":[],"refresh_token":"RT1","token_type":"bearer"}'
  - request: GET https://api.box.com/2.0/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"type":"user","id":"11446498","login":"ana@acme.example"}'
account: {id: "11446498", label: ana@acme.example}
lifetime: 1h
api: https://api.box.com
refresh:
  request: POST https://api.box.com/oauth2/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","expires_in":3600,"refresh_token":"RT2","token_type":"bearer"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://api.box.com/oauth2/revoke
  form: token=RT2&client_id=ID&client_secret=SECRET
methods:
  service_account:
    inputs: {client_id: ID, client_secret: SECRET, enterprise_id: "11"}
    connect:
      - request: POST https://api.box.com/oauth2/token
        form: grant_type=client_credentials&box_subject_type=enterprise&box_subject_id=11&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","expires_in":3600,"token_type":"bearer"}'
      - request: GET https://api.box.com/2.0/users/me
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"114","login":"AutomationUser_1@boxdevedition.com"}'
    account: {id: "114", label: AutomationUser_1@boxdevedition.com}
    values: {client_id: ID, enterprise_id: "11"}
    lifetime: 1h
    api: https://api.box.com
