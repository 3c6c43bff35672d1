name: NetSuite
description: Work with records and run SuiteQL queries.
category: Commerce and finance
color: "#125580"
setup:
  url: https://docs.oracle.com/en/cloud/saas/netsuite/ns-online-help/section_157771733782.html
  notes: >-
    Under Setup, Integration, Manage Integrations, add a record with the authorization
    code grant, the REST Web Services scope and the redirect URI.
scopes: [rest_webservices]
scope_labels:
  rest_webservices: Use the REST API with the role's permissions
inputs:
  subdomain:
    label: Subdomain, before .app.netsuite.com
    pattern: '[a-z0-9][a-z0-9-]*'
    example: 1234567-sb1

authorize:
  url: https://${subdomain}.app.netsuite.com/app/login/oauth2/authorize.nl
token:
  url: https://${subdomain}.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/token
  client_auth: basic_raw
revoke:
  url: https://${subdomain}.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/revoke
  client_auth: basic_raw
api:
  base_url: https://${subdomain}.suitetalk.api.netsuite.com/services/rest

methods:
  certificate:
    label: Machine to machine
    flow: jwt_bearer
    setup:
      notes: >-
        Allow client credentials on the integration record, and upload the key's
        certificate under OAuth 2.0 Client Credentials (M2M) Setup.
    scopes: null
    inputs:
      integration_id:
        label: Client id
        help: From the integration record.
      certificate_id:
        label: Certificate id
        help: From the M2M setup page.
      private_key:
        label: Private key
        help: RSA, of 3072 or 4096 bits.
    jwt:
      alg: PS256
      key: ${private_key}
      header: {kid: "${certificate_id}"}
      claims: {iss: "${integration_id}", aud: "${token_url}", scope: rest_webservices}
    token:
      url: https://${subdomain}.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/token
      params:
        grant_type: client_credentials
        assertion: null
        client_assertion_type: urn:ietf:params:oauth:client-assertion-type:jwt-bearer
        client_assertion: ${jwt}
