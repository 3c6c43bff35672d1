name: Canva
description: Create, read and export designs.
category: Productivity
color: "#00a3ad"
setup:
  url: https://www.canva.dev/docs/connect/authentication/
  notes: >-
    In the developer portal, create an integration with the redirect URI and the same
    scopes.
scopes: [design:meta:read, design:content:read]
optional_scopes: [design:content:write, asset:read, asset:write, folder:read]
scope_labels:
  design:meta:read: List designs
  design:content:read: Read and export designs
  design:content:write: Create designs
  asset:read: See uploads
  asset:write: Upload and edit assets
  folder:read: See folders

authorize:
  url: https://www.canva.com/api/oauth/authorize
token:
  url: https://api.canva.com/rest/v1/oauth/token
  client_auth: basic_raw
account: {url: https://api.canva.com/rest/v1/users/me, id: team_user.user_id}
revoke:
  url: https://api.canva.com/rest/v1/oauth/revoke
  client_auth: basic_raw
  ends: account
api:
  base_url: https://api.canva.com/rest
