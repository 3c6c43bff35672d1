name: Klaviyo
description: Work with profiles, lists, events and campaigns.
category: Marketing
color: "#232426"
setup:
  url: https://developers.klaviyo.com/en/docs/create_a_public_oauth_app
  notes: >-
    An owner, admin or manager creates an app with the redirect URI and the same
    scopes.
scopes: [accounts:read, profiles:read, lists:read]
optional_scopes: [profiles:write, lists:write, events:read, events:write, campaigns:read]
scope_labels:
  accounts:read: See the account's details
  profiles:read: Read profiles
  lists:read: Read lists
  profiles:write: Create and edit profiles
  lists:write: Create and edit lists
  events:read: Read events
  events:write: Record events
  campaigns:read: Read campaigns

authorize:
  url: https://www.klaviyo.com/oauth/authorize
token:
  url: https://a.klaviyo.com/oauth/token
  client_auth: basic_raw
account:
  url: https://a.klaviyo.com/api/accounts
  id: data.0.id
  label: data.0.attributes.contact_information.organization_name
api:
  base_url: https://a.klaviyo.com
  default_headers: {revision: "2026-07-15"}

methods:
  key:
    label: Private API key
    flow: api_key
    setup: {url: https://www.klaviyo.com/settings/account/api-keys}
    inputs:
      api_key:
        label: Private API key
        help: Under Settings, API keys. It must be allowed to read accounts.
    api:
      headers: {Authorization: "Klaviyo-API-Key ${access_token}"}
