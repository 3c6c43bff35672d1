name: Acuity Scheduling
description: Work with appointments, clients and availability.
category: Productivity
color: "#1a1a1a"
setup:
  url: https://acuityscheduling.com/oauth2/register
  notes: Register an OAuth client with the redirect URI.
scopes: [api-v1]
scope_labels:
  api-v1: Read and change the whole account

authorize:
  url: https://acuityscheduling.com/oauth2/authorize
  pkce: false
token:
  url: https://acuityscheduling.com/oauth2/token
account: {url: https://acuityscheduling.com/api/v1/me, id: id, label: email}
api:
  base_url: https://acuityscheduling.com/api/v1

methods:
  key:
    label: API key
    flow: api_key
    setup: {url: "https://secure.acuityscheduling.com/app.php?action=settings&key=api"}
    inputs:
      user_id:
        label: User id
        pattern: '[0-9]+'
      api_key:
        label: API key
        help: Under Integrations, API, beside the user id.
    api:
      basic: {user: "${user_id}", password: "${access_token}"}
