name: Strava
description: Read and upload an athlete's activities.
category: Productivity
color: "#fc4c02"
logo: strava
setup:
  url: https://developers.strava.com/docs/getting-started/
  notes: >-
    Create an API application whose callback domain is the redirect URI's host. At
    first only its owner can connect.
scopes: [read, activity:read]
optional_scopes: [activity:read_all, activity:write]
scope_separator: ","
scope_labels:
  read: See the public profile
  activity:read: Read activities that are not private
  activity:read_all: Read private activities too
  activity:write: Upload and edit activities

authorize:
  url: https://www.strava.com/oauth/authorize
  pkce: false
token:
  url: https://www.strava.com/oauth/token
account: {url: https://www.strava.com/api/v3/athlete, id: id, label: firstname}
api:
  base_url: https://www.strava.com/api/v3
