sources:
  vendor:
    https://github.com/atlassian/atlascode/tree/HEAD/src/atlclients: the OAuth URLs, PKCE, the scopes, the list of sites, API tokens and the myself request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/jira: the JSON token request, the audience, and Data Center's tokens
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/certified-connectors/JIRA: the site's host
notes: "Jira. The member picks a site: `cloud_id`."
unsettled: The error for a dead grant, besides `invalid_grant`.

consent: https://auth.atlassian.com/authorize?audience=api.atlassian.com&prompt=consent&scope=offline_access+read:jira-work+read:jira-user
connect:
  - request: POST https://auth.atlassian.com/oauth/token
    json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, code_verifier: VERIFIER, client_id: ID, client_secret: SECRET}
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600,"scope":"read:jira-user read:jira-work offline_access"}'
  - request: GET https://api.atlassian.com/oauth/token/accessible-resources
    headers: {Authorization: Bearer AT1}
    reply: '[{"id":"c1","name":"one","url":"https://one.atlassian.net"},{"id":"c2","name":"two","url":"https://two.atlassian.net"}]'
pick: https://two.atlassian.net
account: {id: c2, label: https://two.atlassian.net}
values: {cloud_id: c2}
lifetime: 1h
api: https://api.atlassian.com/ex/jira/c2
refresh:
  request: POST https://auth.atlassian.com/oauth/token
  json: {grant_type: refresh_token, refresh_token: RT1, client_id: ID, client_secret: SECRET}
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
# Atlassian documents 403 with invalid_grant. Other clients report this too.
dead: {status: 403, reply: '{"error":"unauthorized_client","error_description":"refresh_token is invalid"}'}
methods:
  token:
    inputs: {site: acme, email: ana@example.com, api_key: AT1}
    connect:
      - request: GET https://acme.atlassian.net/rest/api/2/myself
        headers: {Authorization: Basic YW5hQGV4YW1wbGUuY29tOkFUMQ==} # ana@example.com:AT1
        reply: '{"accountId":"5b10","displayName":"Ana"}'
    account: {id: ana@example.com at acme, label: ana@example.com at acme}
    values: {site: acme, email: ana@example.com}
    api: https://acme.atlassian.net
    api_headers: {Authorization: Basic YW5hQGV4YW1wbGUuY29tOkFUMQ==} # ana@example.com:AT1
  data_center:
    inputs: {url: "https://jira.acme.example/jira", api_key: AT1}
    connect:
      - request: GET https://jira.acme.example/jira/rest/api/2/myself
        headers: {Authorization: Bearer AT1}
        reply: '{"key":"ana","displayName":"Ana"}'
    account: {label: Ana}
    values: {url: "https://jira.acme.example/jira"}
    api: https://jira.acme.example/jira
