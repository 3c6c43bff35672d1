sources:
  vendor:
    https://www.eventbrite.com/developer/v3/api_overview/authentication/: the OAuth URLs, personal tokens
    https://www.npmjs.com/package/eventbrite: the API base, how the key is sent, the account request
  others:
    https://www.npmjs.com/package/@auth/core: the OAuth URLs, client authentication, the account request, its reply

consent: https://www.eventbrite.com/oauth/authorize
no_pkce: true
connect:
  - request: POST https://www.eventbrite.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1"}'
  - request: GET https://www.eventbriteapi.com/v3/users/me/
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"7","name":"Ana"}'
account: {id: "7", label: Ana}
api: https://www.eventbriteapi.com/v3
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://www.eventbriteapi.com/v3/users/me/
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"7","name":"Ana"}'
    account: {id: "7", label: Ana}
    api: https://www.eventbriteapi.com/v3
