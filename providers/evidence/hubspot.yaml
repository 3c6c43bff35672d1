consent: https://app.hubspot.com/oauth/authorize?scope=oauth+crm.objects.contacts.read
connect:
  - request: POST https://api.hubapi.com/oauth/2026-03/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"token_type":"bearer","refresh_token":"RT1","access_token":"AT1","hub_id":1234567,"scopes":["oauth","crm.objects.contacts.read"],"expires_in":1800}'
  - request: POST https://api.hubapi.com/oauth/2026-03/token/introspect
    form: token=AT1&token_type_hint=access_token&client_id=ID&client_secret=SECRET
    reply: '{"active":true,"hub_id":1234567,"hub_domain":"acme.example","user":"ana@acme.example"}'
account: {id: "1234567", label: acme.example}
lifetime: 30m
api: https://api.hubapi.com
refresh:
  request: POST https://api.hubapi.com/oauth/2026-03/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"token_type":"bearer","refresh_token":"RT1","access_token":"AT2","expires_in":1800}'
dead: {status: 400, reply: '{"error":"invalid_grant","error_description":"refresh token is invalid, expired or revoked","status":"BAD_REFRESH_TOKEN"}'}
revoke:
  request: POST https://api.hubapi.com/oauth/2026-03/token/revoke
  form: token=RT1&token_type_hint=refresh_token&client_id=ID&client_secret=SECRET
