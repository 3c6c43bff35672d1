name: X
description: Read posts, and publish them if you allow that.
category: Communication
color: "#0f1419"
logo: x
setup:
  url: https://console.x.com/
  notes: >-
    In the app's user authentication settings, choose Web App and add the redirect
    URI. Use the OAuth 2.0 client id and secret, not the API key.
scopes: [tweet.read, users.read, offline.access]
optional_scopes: [tweet.write]
scope_labels:
  tweet.read: Read posts
  users.read: See profiles
  offline.access: Stay connected
  tweet.write: Publish and delete posts

authorize:
  url: https://x.com/i/oauth2/authorize
token:
  url: https://api.x.com/2/oauth2/token
  client_auth: basic
refresh:
  dead_errors: [Value passed for the token was invalid.]
account:
  url: https://api.x.com/2/users/me
  id: data.id
  label: data.username
revoke:
  url: https://api.x.com/2/oauth2/revoke
  client_auth: basic
  ends: account
api:
  base_url: https://api.x.com

methods:
  app:
    label: App only, for public data
    flow: client_credentials
    setup: {url: https://console.x.com/}
    scopes: null
    optional_scopes: null
    inputs:
      client_id: {label: API key, help: "Under the app's keys and tokens. Not the OAuth 2.0 client id."}
      client_secret: {label: API key secret}
    token:
      url: https://api.x.com/oauth2/token
      client_auth: basic
    account: {url: null, id: null, label: null}
