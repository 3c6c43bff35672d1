sources:
  vendor:
    https://docs.oracle.com/en/cloud/saas/netsuite/ns-online-help/section_158081952044.html: the token request, client authentication
    https://docs.oracle.com/en/cloud/saas/netsuite/ns-online-help/section_161071224088.html: revoking
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs
    https://github.com/amp-labs/connectors/tree/HEAD/providers/netsuite/m2m: the scopes, the signed request
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/credentials/client-credential-accounts/minters: the scopes, the signed request
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/netsuite: the API base
unsettled: A request that names the user; connections are not told apart by account.

inputs: {subdomain: 123-sb1}
consent: https://123-sb1.app.netsuite.com/app/login/oauth2/authorize.nl?scope=rest_webservices
connect:
  - request: POST https://123-sb1.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":"3600"}'
values: {subdomain: 123-sb1}
lifetime: 1h
api: https://123-sb1.suitetalk.api.netsuite.com/services/rest
refresh:
  request: POST https://123-sb1.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","expires_in":"3600"}'
revoke:
  request: POST https://123-sb1.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/revoke
  basic: true
  form: token=RT1
methods:
  certificate:
    inputs: {subdomain: "123", integration_id: c1, certificate_id: k1, private_key: PEM}
    connect:
      - request: POST https://123.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/token
        form: grant_type=client_credentials&client_assertion_type=urn:ietf:params:oauth:client-assertion-type:jwt-bearer&client_assertion=JWT
        claims: {iss: c1, scope: rest_webservices, aud: "https://123.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/token"}
        reply: '{"access_token":"AT1","expires_in":"3600"}'
    values: {subdomain: "123", integration_id: c1, certificate_id: k1}
    lifetime: 1h
    api: https://123.suitetalk.api.netsuite.com/services/rest
