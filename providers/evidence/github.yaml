consent: https://github.com/login/oauth/authorize?scope=read:user
connect:
  - request: POST https://github.com/login/oauth/access_token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","expires_in":28800,"refresh_token":"RT1","refresh_token_expires_in":15897600,"scope":"","token_type":"bearer"}'
  - request: GET https://api.github.com/user
    headers: {Authorization: Bearer AT1}
    reply: '{"login":"ana","id":583231,"email":null}'
account: {id: "583231", label: ana}
lifetime: 8h
refresh_lifetime: 4416h
api: https://api.github.com
refresh:
  request: POST https://github.com/login/oauth/access_token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: access_token=AT2&expires_in=28800&refresh_token=RT2&refresh_token_expires_in=15897600&scope=&token_type=bearer
dead: {reply: '{"error":"bad_refresh_token","error_description":"The refresh token passed is incorrect or expired."}'}
revoke:
  request: DELETE https://api.github.com/applications/ID/token
  basic: true
  json: {access_token: AT2}
  status: 204
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.github.com/user
        headers: {Authorization: Bearer AT1}
        reply: '{"login":"ana","id":7}'
    account: {id: "7", label: ana}
    api: https://api.github.com
  app:
    inputs: {app_id: "12", installation_id: "34", private_key: PEM}
    connect:
      - request: POST https://api.github.com/app/installations/34/access_tokens
        headers: {Authorization: Bearer JWT}
        claims: {iss: "12"}
        status: 201
        reply: '{"token":"AT1","expires_at":"2099-01-01T00:00:00Z","permissions":{"issues":"write"},"repository_selection":"all"}'
    account: {id: installation/34, label: Installation 34}
    values: {app_id: "12", installation_id: "34"}
    lifetime: 87600h # the most that grantd believes
    api: https://api.github.com
    dead: {status: 401, reply: '{"message":"A JSON web token could not be decoded","status":"401"}'}
