sources:
  vendor:
    https://www.npmjs.com/package/@ringcentral/sdk: the API base, the OAuth URLs, client authentication, refreshing, revoking, the owner in the token reply
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs, the owner in the token reply

consent: https://platform.ringcentral.com/restapi/oauth/authorize
connect:
  - request: POST https://platform.ringcentral.com/restapi/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600,"refresh_token_expires_in":604800,"owner_id":"7"}'
account: {id: "7", label: "7"}
lifetime: 1h
refresh_lifetime: 168h
api: https://platform.ringcentral.com
refresh:
  request: POST https://platform.ringcentral.com/restapi/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600,"owner_id":"7"}'
revoke:
  request: POST https://platform.ringcentral.com/restapi/oauth/revoke
  basic: true
  form: token=AT2
