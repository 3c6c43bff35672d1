sources:
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/app/api/tools/zoominfo: the API base, the token request, client authentication
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the token URL
unsettled: Only one source shows the client credentials grant.

inputs: {client_id: ID, client_secret: SECRET}
connect:
  - request: POST https://api.zoominfo.com/gtm/oauth/v1/token
    basic: true
    form: grant_type=client_credentials
    reply: '{"access_token":"AT1","expires_in":3600}'
values: {client_id: ID}
lifetime: 1h
api: https://api.zoominfo.com/gtm
