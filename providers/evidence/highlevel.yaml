sources:
  vendor:
    https://github.com/GoHighLevel/highlevel-api-docs: the API base, the OAuth URLs, the token request, the scopes, the account request, its reply, the Version header
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/high_level: how the key is sent, the account request, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs

consent: https://marketplace.gohighlevel.com/v2/oauth/chooselocation?scope=locations.readonly+contacts.readonly
no_pkce: true
connect:
  - request: POST https://services.leadconnectorhq.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":86399,"scope":"locations.readonly contacts.readonly","userType":"Location","locationId":"l1"}'
  - request: GET https://services.leadconnectorhq.com/locations/l1
    headers: {Authorization: Bearer AT1, Version: "2021-07-28"}
    reply: '{"location":{"id":"l1","name":"Acme"}}'
account: {id: l1, label: Acme}
values: {location_id: l1}
lifetime: 86399s
api: https://services.leadconnectorhq.com
api_headers: {Authorization: Bearer AT1, Version: "2021-07-28"}
refresh:
  request: POST https://services.leadconnectorhq.com/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":86399,"locationId":"l1"}'
methods:
  key:
    inputs: {location_id: l1, api_key: AT1}
    connect:
      - request: GET https://services.leadconnectorhq.com/locations/l1
        headers: {Authorization: Bearer AT1, Version: "2021-07-28"}
        reply: '{"location":{"id":"l1","name":"Acme"}}'
    account: {id: l1, label: Acme}
    values: {location_id: l1}
    api: https://services.leadconnectorhq.com
    api_headers: {Authorization: Bearer AT1, Version: "2021-07-28"}
