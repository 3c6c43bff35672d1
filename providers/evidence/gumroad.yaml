sources:
  vendor:
    https://github.com/antiwork/gumroad: the API base, the OAuth URLs, the scopes, the account request, its reply, that tokens do not expire
  others:
    https://www.npmjs.com/package/grant: the OAuth URLs
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/gumroad: the API base, the account request, its reply

consent: https://gumroad.com/oauth/authorize?scope=view_profile+view_sales
no_pkce: true
connect:
  - request: POST https://gumroad.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","scope":"view_profile view_sales"}'
  - request: GET https://api.gumroad.com/v2/user
    headers: {Authorization: Bearer AT1}
    reply: '{"success":true,"user":{"name":"Ana","user_id":"u7"}}'
account: {id: u7, label: Ana}
api: https://api.gumroad.com/v2
refresh:
  request: POST https://gumroad.com/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","scope":"view_profile view_sales"}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.gumroad.com/v2/user
        headers: {Authorization: Bearer AT1}
        reply: '{"success":true,"user":{"name":"Ana","user_id":"u7"}}'
    account: {id: u7, label: Ana}
    api: https://api.gumroad.com/v2
