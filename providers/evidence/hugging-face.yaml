sources:
  vendor:
    https://github.com/huggingface/hub-docs/blob/HEAD/docs/hub/oauth.md: the OAuth URLs, client authentication, the scopes
    https://www.npmjs.com/package/@huggingface/hub: how the key is sent, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/huggingface: the OAuth URLs, the account request, its reply, the inference host

consent: https://huggingface.co/oauth/authorize?scope=openid+profile+read-repos
connect:
  - request: POST https://huggingface.co/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":28800,"scope":"openid profile read-repos"}'
  - request: GET https://huggingface.co/oauth/userinfo
    headers: {Authorization: Bearer AT1}
    reply: '{"sub":"u7","preferred_username":"ana"}'
account: {id: u7, label: ana}
lifetime: 8h
api: https://huggingface.co
refresh:
  request: POST https://huggingface.co/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":28800}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://huggingface.co/api/whoami-v2
        headers: {Authorization: Bearer AT1}
        reply: '{"type":"user","id":"u7","name":"ana"}'
    account: {id: u7, label: ana}
    api: https://huggingface.co
