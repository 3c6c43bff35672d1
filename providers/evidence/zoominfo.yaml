sources:
  vendor:
    https://docs.zoominfo.com/docs/client-credentials-flow: the flow, approval of apps
    https://docs.zoominfo.com/docs/refresh-token-flow: client authentication, refreshing, the token URL
    https://docs.zoominfo.com/docs/authorization-code-flow-with-pkce: that PKCE is required
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/app/api/tools/zoominfo: the API base, the token request, client authentication
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs

inputs: {client_id: ID, client_secret: SECRET}
connect:
  - request: POST https://api.zoominfo.com/gtm/oauth/v1/token
    basic: true
    form: grant_type=client_credentials
    reply: '{"access_token":"AT1","expires_in":3600}'
values: {client_id: ID}
lifetime: 1h
api: https://api.zoominfo.com/gtm
methods:
  oauth:
    consent: https://api.zoominfo.com/gtm/oauth/v1/authorize
    connect:
      - request: POST https://api.zoominfo.com/gtm/oauth/v1/token
        basic: true
        form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
        reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600}'
    lifetime: 1h
    api: https://api.zoominfo.com/gtm
    refresh:
      request: POST https://api.zoominfo.com/gtm/oauth/v1/token
      basic: true
      form: grant_type=refresh_token&refresh_token=RT1
      reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
