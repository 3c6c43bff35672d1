sources:
  vendor:
    https://github.com/microsoftgraph/microsoft-graph-devx-content/blob/HEAD/permissions/permissions-descriptions.json: the scopes, which need an admin
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/oauth: the scopes

extends: microsoft
with:
  +User.Read: +User.Read+Files.ReadWrite
  '"User.Read': '"User.Read Files.ReadWrite'
