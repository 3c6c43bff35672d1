consent: https://linear.app/oauth/authorize?scope=read&prompt=consent
connect:
  - request: POST https://api.linear.app/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","token_type":"Bearer","expires_in":86399,"scope":"read","refresh_token":"RT1"}'
  - request: POST https://api.linear.app/graphql
    headers: {Authorization: Bearer AT1}
    json: {query: "{ viewer { id email } }"}
    reply: '{"data":{"viewer":{"id":"u1","email":"ana@acme.example"}}}'
account: {id: u1, label: ana@acme.example}
lifetime: 23h59m59s
api: https://api.linear.app
refresh:
  request: POST https://api.linear.app/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","token_type":"Bearer","expires_in":86399,"scope":["read"],"refresh_token":"RT2"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://api.linear.app/oauth/revoke
  form: token=RT2
revoked: {status: 400}
