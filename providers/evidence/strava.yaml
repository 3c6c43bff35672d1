sources:
  vendor:
    https://developers.strava.com/docs/authentication: the flow
    https://developers.strava.com/docs/getting-started/: limits on new applications
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/strava: the API base, the OAuth URLs, client authentication, the scopes, the account request, its reply
    https://www.npmjs.com/package/grant: the OAuth URLs, the account request
    https://www.npmjs.com/package/arctic: client authentication, refreshing, commas between scopes
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/Strava: the API base, the scopes, the account request
unsettled: >-
  How a revoked refresh token is reported. An athlete may untick a scope, which only
  the callback is known to say.

consent: https://www.strava.com/oauth/authorize?scope=read,activity:read
no_pkce: true
connect:
  - request: POST https://www.strava.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":21600}'
  - request: GET https://www.strava.com/api/v3/athlete
    headers: {Authorization: Bearer AT1}
    reply: '{"id":7,"username":null,"firstname":"Ana"}'
account: {id: "7", label: Ana}
lifetime: 6h
api: https://www.strava.com/api/v3
refresh:
  request: POST https://www.strava.com/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":21600}'
