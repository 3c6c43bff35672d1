sources:
  vendor:
    https://github.com/microsoftgraph/microsoft-graph-devx-content/blob/HEAD/permissions/permissions-descriptions.json: the scopes, which need an admin

extends: microsoft
with:
  +User.Read: +User.Read+Notes.Read
  '"User.Read': '"User.Read Notes.Read'
