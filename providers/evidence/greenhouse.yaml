sources:
  vendor:
    https://harvestdocs.greenhouse.io/docs/authentication: the token request, client authentication, where to find a key
    https://harvestdocs.greenhouse.io/docs/harvest-partner-oauth: the lifetime, that signing in is for partners
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the token URL
    https://docs.workato.com/connectors/greenhouse/migration: the end of v1 and v2
    https://github.com/StackOneHQ/hub-docs/pull/399: the same, and that the user is optional
notes: Harvest v3. The API keys of v1 and v2 were retired in August 2026.

inputs: {client_id: ID, client_secret: SECRET, user_id: "7"}
connect:
  - request: POST https://auth.greenhouse.io/token
    basic: true
    form: grant_type=client_credentials&sub=7
    reply: '{"access_token":"AT1","token_type":"Bearer"}'
values: {client_id: ID, user_id: "7"}
lifetime: 1h
api: https://harvest.greenhouse.io
