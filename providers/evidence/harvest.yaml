sources:
  vendor:
    https://help.getharvest.com/api-v2/authentication-api/authentication/authentication/: the API base, how the key is sent, the account request, where to find a key
    https://github.com/harvesthq/harvest_api_samples: the consent URL
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/harvest: the OAuth URLs, client authentication, the account request, its reply

consent: https://id.getharvest.com/oauth2/authorize
no_pkce: true
connect:
  - request: POST https://id.getharvest.com/api/v2/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":1209600}'
  - request: GET https://id.getharvest.com/api/v2/accounts
    headers: {Authorization: Bearer AT1}
    reply: '{"user":{"id":7,"email":"ana@example.com"},"accounts":[{"id":1,"name":"Plans","product":"forecast"},{"id":2,"name":"Acme","product":"harvest"},{"id":3,"name":"Other","product":"harvest"}]}'
account: {id: "7", label: ana@example.com}
pick: Acme
values: {harvest_account: "2"}
lifetime: 336h
api: https://api.harvestapp.com/v2
api_headers: {Authorization: Bearer AT1, Harvest-Account-Id: "2"}
refresh:
  request: POST https://id.getharvest.com/api/v2/oauth2/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":1209600}'
methods:
  token:
    inputs: {harvest_account: "2", api_key: AT1}
    connect:
      - request: GET https://api.harvestapp.com/v2/users/me
        headers: {Authorization: Bearer AT1, Harvest-Account-Id: "2"}
        reply: '{"id":9,"email":"ana@example.com"}'
    account: {id: "9", label: ana@example.com}
    values: {harvest_account: "2"}
    api: https://api.harvestapp.com/v2
    api_headers: {Authorization: Bearer AT1, Harvest-Account-Id: "2"}
