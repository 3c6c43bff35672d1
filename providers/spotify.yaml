name: Spotify
description: Search music, and work with playlists.
category: Productivity
color: "#1ed760"
logo: spotify
setup:
  url: https://developer.spotify.com/dashboard
  notes: Create an app with the redirect URI. While it is in development mode, list each member under User Management.
scopes: [user-read-private, playlist-read-private]
optional_scopes: [user-library-read, playlist-modify-private]
scope_labels:
  user-read-private: See the account's profile
  playlist-read-private: Read private playlists
  playlist-modify-private: Edit private playlists
  user-library-read: Read saved music

authorize:
  url: https://accounts.spotify.com/authorize
  pkce: false
token:
  url: https://accounts.spotify.com/api/token
  client_auth: basic
account:
  url: https://api.spotify.com/v1/me
  id: id
  label: display_name
api:
  base_url: https://api.spotify.com/v1

methods:
  app:
    label: App only, for the public catalogue
    flow: client_credentials
    setup: {url: https://developer.spotify.com/dashboard}
    scopes: null
    optional_scopes: null
    inputs:
      client_id: {label: Client id, help: In the app's settings.}
      client_secret: {label: Client secret}
    token: {client_auth: basic}
    account: {url: null, id: "${client_id}", label: null}
