name: Reddit
description: Read and write posts and comments.
category: Communication
color: "#ff4500"
logo: reddit
setup:
  url: https://www.reddit.com/prefs/apps
  notes: >-
    Create an app of the type web app with the redirect URI. Reddit may first have to
    approve your use of its API.
scopes: [identity, read]
optional_scopes: [history, mysubreddits, submit, edit]
scope_labels:
  identity: See the account's name
  read: Read posts and comments
  history: See what the account has posted and saved
  mysubreddits: See the account's communities
  submit: Post and comment
  edit: Edit and delete its posts and comments

authorize:
  url: https://www.reddit.com/api/v1/authorize
  params: {duration: permanent}
  pkce: false
token:
  url: https://www.reddit.com/api/v1/access_token
  client_auth: basic_raw
refresh:
  # A refresh token that Reddit does not know is only a bad request.
  dead_errors: [http_400]
account: {url: https://oauth.reddit.com/api/v1/me, id: id, label: name}
revoke:
  url: https://www.reddit.com/api/v1/revoke_token
  client_auth: basic_raw
api:
  base_url: https://oauth.reddit.com
