name: Confluence
description: Read and write the pages of one Confluence Cloud site.
category: Productivity
color: "#1868db"
logo: confluence
setup:
  url: https://developer.atlassian.com/console/myapps/
  notes: >-
    Create an OAuth 2.0 integration apart from Jira's, add the Confluence API with the
    same scopes, and set the redirect URI as its callback URL. Enable sharing so that
    others can connect.
scopes: [offline_access, read:space:confluence, read:page:confluence, search:confluence]
optional_scopes: [write:page:confluence]
scope_labels:
  offline_access: Stay connected
  read:space:confluence: See spaces
  read:page:confluence: Read pages
  search:confluence: Search content
  write:page:confluence: Create and edit pages
capture:
  cloud_id:
    from: account.#.id
    label: "#.url"

authorize:
  url: https://auth.atlassian.com/authorize
  params:
    audience: api.atlassian.com
    prompt: consent
token:
  url: https://auth.atlassian.com/oauth/token
  encoding: json
refresh:
  dead_errors: [refresh_token is invalid]
account:
  url: https://api.atlassian.com/oauth/token/accessible-resources
  id: ${cloud_id}
  label: ${cloud_id}
api:
  base_url: https://api.atlassian.com/ex/confluence/${cloud_id}/wiki

methods:
  token:
    label: API token
    flow: api_key
    setup: {url: https://id.atlassian.com/manage-profile/security/api-tokens}
    inputs:
      subdomain:
        label: Subdomain, before .atlassian.net
        pattern: '[a-z0-9][a-z0-9-]*'
        example: acme
      email:
        label: Email address
        pattern: '[^:]+'
      api_key:
        label: API token
        help: In your Atlassian account, under Security. Create one without scopes.
    account:
      url: https://${subdomain}.atlassian.net/wiki/api/v2/spaces?limit=1
      id: null
      label: ${email}
    api:
      base_url: https://${subdomain}.atlassian.net/wiki
      basic: {user: "${email}", password: "${access_token}"}
