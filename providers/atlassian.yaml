name: Atlassian
description: Work with the issues and projects of one Jira Cloud site.
category: Development
color: "#0052cc"
logo: atlassian
setup:
  url: https://developer.atlassian.com/console/myapps/
  notes: >-
    Create an OAuth 2.0 integration, add the Jira API with the same scopes, and
    set the redirect URI as its callback URL. Enable sharing so that others can
    connect.
scopes: [offline_access, read:jira-work, read:jira-user]
optional_scopes: [write:jira-work]
scope_labels:
  offline_access: Stay connected
  read:jira-work: Read issues and projects
  read:jira-user: See people's profiles
  write:jira-work: Create and edit issues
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
  # This comes with unauthorized_client, which otherwise blames the app.
  dead_errors: [refresh_token is invalid]
account:
  url: https://api.atlassian.com/oauth/token/accessible-resources
  id: ${cloud_id}
  label: ${cloud_id}
api:
  base_url: https://api.atlassian.com/ex/jira/${cloud_id}

methods:
  token:
    label: API token
    flow: api_key
    setup: {url: https://id.atlassian.com/manage-profile/security/api-tokens}
    inputs:
      site: {label: "Site, before .atlassian.net", pattern: '[a-z0-9][a-z0-9-]*', example: acme}
      email: {label: Atlassian account's email}
      api_key: {label: API token, help: One without scopes. A token with scopes does not work at the site's own address.}
    account:
      url: https://${site}.atlassian.net/rest/api/2/myself
      id: ${email} at ${site}
      label: null
    api:
      base_url: https://${site}.atlassian.net
      basic: {user: "${email}", password: "${access_token}"}
  data_center:
    label: Jira Data Center
    flow: api_key
    inputs:
      url: {label: Address, type: url, example: https://jira.example.com}
      api_key: {label: Token, help: "In your profile, under Personal Access Tokens."}
    account:
      url: ${url}/rest/api/2/myself
      id: null
      label: displayName
    api:
      base_url: ${url}
