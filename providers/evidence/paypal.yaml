sources:
  vendor:
    https://www.npmjs.com/package/@paypal/paypal-server-sdk: the API base, the token request, the sandbox
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/paypal: the API base, the token request, client authentication
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the token request

inputs: {host: api-m.sandbox.paypal.com, client_id: ID, client_secret: SECRET}
connect:
  - request: POST https://api-m.sandbox.paypal.com/v1/oauth2/token
    basic: true
    form: grant_type=client_credentials
    reply: '{"access_token":"AT1","app_id":"APP-1","expires_in":32400}'
values: {host: api-m.sandbox.paypal.com, client_id: ID}
lifetime: 9h
api: https://api-m.sandbox.paypal.com
