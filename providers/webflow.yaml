name: Webflow
description: Work with sites, CMS collections and form submissions.
category: Marketing
color: "#146ef5"
logo: webflow
setup:
  url: https://developers.webflow.com/
  notes: In the workspace's Apps & Integrations, create a Data client app with the redirect URI and the same scopes.
scopes: [authorized_user:read, sites:read, cms:read]
optional_scopes: [cms:write, forms:read, pages:read, sites:write]
scope_labels:
  authorized_user:read: Know which account is connected
  sites:read: List sites
  sites:write: Publish sites
  cms:read: Read collections
  cms:write: Create and edit collection items
  forms:read: Read form submissions
  pages:read: Read pages

authorize:
  url: https://webflow.com/oauth/authorize
  pkce: false
token:
  url: https://api.webflow.com/oauth/access_token
  encoding: json
account:
  url: https://api.webflow.com/v2/token/authorized_by
  id: id
  label: email
api:
  base_url: https://api.webflow.com/v2

methods:
  token:
    label: Site token
    flow: api_key
    inputs:
      api_key: {label: Token, help: "In the site's settings, under Apps & Integrations. Include read access to Sites."}
    account:
      url: https://api.webflow.com/v2/sites
      id: sites.0.id
      label: sites.0.displayName
