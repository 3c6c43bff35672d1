sources:
  vendor:
    https://github.com/discord/discord-api-docs/tree/HEAD/developers: the OAuth URLs, the scopes, the bot header, the account request, and what revoking ends
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/discordbot: the bot header and the account request
notes: OAuth gives a user's token, not a bot's.

consent: https://discord.com/oauth2/authorize?scope=identify
connect:
  - request: POST https://discord.com/api/oauth2/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","token_type":"Bearer","expires_in":604800,"refresh_token":"RT1","scope":"identify"}'
  - request: GET https://discord.com/api/users/@me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"80351110224678912","username":"ana"}'
account: {id: "80351110224678912", label: ana}
lifetime: 168h
api: https://discord.com/api
refresh:
  request: POST https://discord.com/api/oauth2/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","token_type":"Bearer","expires_in":604800,"refresh_token":"RT2","scope":"identify"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://discord.com/api/oauth2/token/revoke
  basic: true
  form: token=RT2
  reply: '{}'
methods:
  bot:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://discord.com/api/users/@me
        headers: {Authorization: Bot AT1}
        reply: '{"id":"803","username":"acme","bot":true}'
    account: {id: "803", label: acme}
    api: https://discord.com/api
    api_headers: {Authorization: Bot AT1}
