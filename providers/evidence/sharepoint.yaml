sources:
  vendor:
    https://github.com/microsoftgraph/microsoft-graph-devx-content/blob/HEAD/permissions/permissions-descriptions.json: the scopes, which need an admin
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/oauth: the scopes
notes: Through Microsoft Graph, not SharePoint's own REST API.

extends: microsoft
with:
  +User.Read: +User.Read+Sites.Read.All
  '"User.Read': '"User.Read Sites.Read.All'
