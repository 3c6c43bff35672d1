sources:
  vendor:
    https://github.com/spotify/spotify-web-api-ts-sdk/tree/HEAD/src: the OAuth URLs, the scopes, client credentials, the API base and the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/spotify: client authentication and the account's fields
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/auth/connectors/providers.ts: the same

consent: https://accounts.spotify.com/authorize?scope=user-read-private+playlist-read-private
no_pkce: true
connect:
  - request: POST https://accounts.spotify.com/api/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK
    reply: '{"access_token":"AT1","token_type":"Bearer","scope":"playlist-read-private user-read-private","expires_in":3600,"refresh_token":"RT1"}'
  - request: GET https://api.spotify.com/v1/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"ana7","display_name":"Ana"}'
account: {id: ana7, label: Ana}
lifetime: 1h
api: https://api.spotify.com/v1
refresh:
  request: POST https://accounts.spotify.com/api/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","expires_in":3600}'
methods:
  app:
    inputs: {client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://accounts.spotify.com/api/token
        basic: true
        form: grant_type=client_credentials
        reply: '{"access_token":"AT1","token_type":"Bearer","expires_in":3600}'
    account: {id: ID, label: ID}
    values: {client_id: ID}
    lifetime: 1h
    api: https://api.spotify.com/v1
