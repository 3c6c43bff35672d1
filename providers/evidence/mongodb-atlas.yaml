sources:
  vendor:
    https://github.com/mongodb/atlas-sdk-go: the API base, the token request, client authentication, the versioned Accept header
notes: >-
  The Administration API, not a database connection. Older API keys need Digest
  authentication, which grantd lacks.

inputs: {client_id: ID, client_secret: SECRET}
connect:
  - request: POST https://cloud.mongodb.com/api/oauth/token
    basic: true
    form: grant_type=client_credentials
    reply: '{"access_token":"AT1","expires_in":3600}'
values: {client_id: ID}
lifetime: 1h
api: https://cloud.mongodb.com/api/atlas/v2
api_headers: {Authorization: Bearer AT1, Accept: application/vnd.atlas.2023-01-01+json}
