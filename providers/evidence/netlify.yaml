sources:
  vendor:
    https://www.npmjs.com/package/@netlify/open-api: the API base, the account request, its reply, the consent URL
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/netlify: the OAuth URLs, client authentication, how the key is sent, where to find a key
    https://www.npmjs.com/package/@auth/core: the OAuth URLs, the account request, its reply

consent: https://app.netlify.com/authorize
no_pkce: true
connect:
  - request: POST https://api.netlify.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1"}'
  - request: GET https://api.netlify.com/api/v1/user
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"u7","email":"ana@example.com"}'
account: {id: u7, label: ana@example.com}
api: https://api.netlify.com/api/v1
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.netlify.com/api/v1/user
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"u7","email":"ana@example.com"}'
    account: {id: u7, label: ana@example.com}
    api: https://api.netlify.com/api/v1
