consent: https://www.figma.com/oauth?scope=current_user:read+file_content:read
connect:
  - request: POST https://api.figma.com/v1/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"user_id_string":"1234567890123456789","access_token":"AT1","token_type":"bearer","expires_in":7776000,"refresh_token":"RT1"}'
  - request: GET https://api.figma.com/v1/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"1234567890123456789","email":"ana@acme.example","handle":"Ana"}'
account: {id: "1234567890123456789", label: ana@acme.example}
lifetime: 2160h
api: https://api.figma.com
refresh:
  request: POST https://api.figma.com/v1/oauth/refresh
  basic: true
  form: refresh_token=RT1
  reply: '{"access_token":"AT2","token_type":"bearer","expires_in":7776000}'
