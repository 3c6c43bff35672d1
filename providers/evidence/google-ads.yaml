sources:
  vendor:
    https://github.com/googleads/google-ads-python/tree/HEAD/google/ads/googleads: the API base, the scope and both headers
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/googleads: the same
notes: Asks for a developer token, which is not verified.

extends: _google
with:
  SCOPES: https://www.googleapis.com/auth/adwords
  BASE_URL: https://googleads.googleapis.com
inputs: {developer_token: DEV, login_customer_id: "1234567890"}
values: {login_customer_id: "1234567890"}
api_headers: {Authorization: Bearer AT1, Developer-Token: DEV, Login-Customer-Id: "1234567890"}
methods:
  service_account:
    inputs:
      developer_token: DEV
      key_file: '{"private_key_id":"k1","private_key":"PEM","client_email":"robot@acme.iam.gserviceaccount.com"}'
    connect:
      - request: POST https://oauth2.googleapis.com/token
        form: grant_type=urn:ietf:params:oauth:grant-type:jwt-bearer&assertion=JWT
        claims: {iss: robot@acme.iam.gserviceaccount.com, aud: "https://oauth2.googleapis.com/token", scope: "https://www.googleapis.com/auth/adwords"}
        reply: '{"access_token":"AT1","expires_in":3599,"token_type":"Bearer"}'
    account: {id: robot@acme.iam.gserviceaccount.com, label: robot@acme.iam.gserviceaccount.com}
    lifetime: 3599s
    api: https://googleads.googleapis.com
    api_headers: {Authorization: Bearer AT1, Developer-Token: DEV}
