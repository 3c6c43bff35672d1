consent: https://x.com/i/oauth2/authorize?scope=tweet.read+users.read+offline.access
connect:
  - request: POST https://api.x.com/2/oauth2/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"token_type":"bearer","expires_in":7200,"access_token":"AT1","scope":"users.read tweet.read offline.access","refresh_token":"RT1"}'
  - request: GET https://api.x.com/2/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"data":{"id":"2244994945","name":"Ana","username":"ana"}}'
account: {id: "2244994945", label: ana}
lifetime: 2h
api: https://api.x.com
refresh:
  request: POST https://api.x.com/2/oauth2/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"token_type":"bearer","expires_in":7200,"access_token":"AT2","refresh_token":"RT2"}'
dead: {status: 400, reply: '{"error":"invalid_request","error_description":"Value passed for the token was invalid."}'}
revoke:
  request: POST https://api.x.com/2/oauth2/revoke
  basic: true
  form: token=RT2
  reply: '{"revoked":true}'
