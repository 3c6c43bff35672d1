sources:
  vendor:
    https://github.com/Doist/todoist-api-python/tree/HEAD/todoist_api_python: the OAuth requests, the scopes and the API base
    https://github.com/Doist/todoist-sdk-typescript/tree/HEAD/src: the same URLs, the refresh request and the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/todoist: the account's fields
unsettled: What revoking an access token does to the refresh token and to other connections, so grantd does not revoke.

consent: https://todoist.com/oauth/authorize?scope=data:read
no_pkce: true
connect:
  - request: POST https://todoist.com/oauth/access_token
    json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, client_id: ID, client_secret: SECRET}
    reply: '{"access_token":"AT1","token_type":"Bearer","refresh_token":"RT1","expires_in":3600}'
  - &me
    request: GET https://api.todoist.com/api/v1/user
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"7","email":"ana@example.com","full_name":"Ana"}'
account: {id: "7", label: ana@example.com}
lifetime: 1h
api: https://api.todoist.com/api/v1
refresh:
  request: POST https://todoist.com/oauth/access_token
  json: {grant_type: refresh_token, refresh_token: RT1, client_id: ID, client_secret: SECRET}
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
methods:
  token:
    inputs: {api_key: AT1}
    connect: [*me]
    account: {id: "7", label: ana@example.com}
    api: https://api.todoist.com/api/v1
