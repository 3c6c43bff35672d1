sources:
  vendor:
    https://github.com/BambooHR/bhr-api-php: the OAuth URLs, the scopes, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/bamboohr: the API base, how the key is sent, the OAuth URLs, client authentication, the scopes, the account request, where to find a key

inputs: {subdomain: acme, api_key: AT1}
connect:
  - request: GET https://acme.bamboohr.com/api/v1/company_information
    headers: {Authorization: Basic QVQxOng=} # AT1:x
    reply: '{"legalName":"Acme Ltd","displayName":"Acme"}'
account: {label: Acme}
values: {subdomain: acme}
api: https://acme.bamboohr.com
api_headers: {Authorization: Basic QVQxOng=} # AT1:x
methods:
  oauth:
    inputs: {subdomain: acme}
    consent: https://acme.bamboohr.com/authorize.php?request=authorize&scope=offline_access+company:info+employee
    no_pkce: true
    connect:
      - request: POST https://acme.bamboohr.com/token.php?request=token
        form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600}'
      - request: GET https://acme.bamboohr.com/api/v1/company_information
        headers: {Authorization: Bearer AT1}
        reply: '{"legalName":"Acme Ltd","displayName":"Acme"}'
    account: {label: Acme}
    values: {subdomain: acme}
    lifetime: 1h
    api: https://acme.bamboohr.com
    refresh:
      request: POST https://acme.bamboohr.com/token.php?request=token
      form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
      reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
