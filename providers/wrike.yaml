name: Wrike
description: Work with tasks, folders and projects.
category: Productivity
color: "#08a05c"
setup:
  url: https://www.wrike.com/appconsole.htm?#/api
  notes: In the App Console, create an app with the redirect URI.
scopes: [wsReadOnly]
optional_scopes: [wsReadWrite]
scope_separator: ","
scope_implies:
  wsReadWrite: [wsReadOnly]
scope_labels:
  wsReadOnly: Read tasks, folders and comments
  wsReadWrite: Create and edit them
capture:
  host:
    from: token.host
    pattern: &host '[a-z0-9-]+\.wrike\.com'
    default: www.wrike.com

authorize:
  url: https://login.wrike.com/oauth2/authorize/v4
  pkce: false
token:
  url: https://login.wrike.com/oauth2/token
account: {url: "https://${host}/api/v4/contacts?me=true", id: data.0.id, label: data.0.profiles.0.email}
api:
  base_url: https://${host}/api/v4

methods:
  token:
    label: Permanent access token
    flow: api_key
    capture: null
    inputs:
      host:
        label: Host
        pattern: *host
        default: www.wrike.com
        help: As in your browser's address bar when you use Wrike.
      api_key:
        label: Token
        help: Under Apps & Integrations, API.
