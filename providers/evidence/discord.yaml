consent: https://discord.com/oauth2/authorize?scope=identify
connect:
  - request: POST https://discord.com/api/oauth2/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","token_type":"Bearer","expires_in":604800,"refresh_token":"RT1","scope":"identify"}'
  - request: GET https://discord.com/api/users/@me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"80351110224678912","username":"ana"}'
account: {id: "80351110224678912", label: ana}
lifetime: 168h
api: https://discord.com/api
refresh:
  request: POST https://discord.com/api/oauth2/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","token_type":"Bearer","expires_in":604800,"refresh_token":"RT2","scope":"identify"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://discord.com/api/oauth2/token/revoke
  basic: true
  form: token=RT2
  reply: '{}'
