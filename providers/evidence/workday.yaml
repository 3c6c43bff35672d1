sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/workday: the API base, the token request, client authentication
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the token request
    https://www.ibm.com/docs/en/ace-ipaas?topic=workday-obtaining-connection-values: registering a client for integrations
    https://docs.workato.com/connectors/workday-rest/connection-setup: the same
unsettled: >-
  How long an access token lasts; grantd assumes half an hour. Signing in through a
  browser is left out, as each tenant has its own consent address.

inputs: {site: "https://wd2-impl-services1.workday.com", tenant: acme, client_id: ID, client_secret: SECRET, integration_token: RT1}
connect:
  - request: POST https://wd2-impl-services1.workday.com/ccx/oauth2/acme/token
    form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","token_type":"Bearer","refresh_token":"RT1"}'
values: {site: "https://wd2-impl-services1.workday.com", tenant: acme, client_id: ID}
lifetime: 30m
api: https://wd2-impl-services1.workday.com/ccx/api
