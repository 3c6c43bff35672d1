sources:
  vendor:
    https://developers.wrike.com/oauth-20-authorization: the consent URL, the App Console
    https://developers.wrike.com/overview: how the key is sent, the scopes
    https://developers.wrike.com/faq/: that the token reply's host names the data center
  others:
    https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/wrike: the API base, the OAuth URLs
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/wrike: the API base, how the key is sent, the account request, its reply, where to find a key

consent: https://login.wrike.com/oauth2/authorize/v4?scope=wsReadOnly
no_pkce: true
connect:
  - request: POST https://login.wrike.com/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600,"host":"app-eu.wrike.com"}'
  - request: GET https://app-eu.wrike.com/api/v4/contacts?me=true
    headers: {Authorization: Bearer AT1}
    reply: '{"kind":"contacts","data":[{"id":"KUA7","profiles":[{"email":"ana@example.com"}]}]}'
account: {id: KUA7, label: ana@example.com}
values: {host: app-eu.wrike.com}
lifetime: 1h
api: https://app-eu.wrike.com/api/v4
refresh:
  request: POST https://login.wrike.com/oauth2/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600,"host":"app-eu.wrike.com"}'
methods:
  token:
    inputs: {host: www.wrike.com, api_key: AT1}
    connect:
      - request: GET https://www.wrike.com/api/v4/contacts?me=true
        headers: {Authorization: Bearer AT1}
        reply: '{"kind":"contacts","data":[{"id":"KUA7","profiles":[{"email":"ana@example.com"}]}]}'
    account: {id: KUA7, label: ana@example.com}
    values: {host: www.wrike.com}
    api: https://www.wrike.com/api/v4
