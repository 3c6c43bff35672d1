sources:
  vendor:
    https://github.com/microsoftgraph/microsoft-graph-devx-content/blob/HEAD/permissions/permissions-descriptions.json: the scopes, which need an admin
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/oauth: the scopes
notes: For work and school accounts only.

extends: microsoft
with:
  +User.Read: +User.Read+Team.ReadBasic.All+Channel.ReadBasic.All
  '"User.Read': '"User.Read Team.ReadBasic.All Channel.ReadBasic.All'
