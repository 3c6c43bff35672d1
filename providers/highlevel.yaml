name: HighLevel
description: Work with one sub-account's contacts and opportunities.
category: Sales and support
color: "#188bf6"
setup:
  url: https://marketplace.gohighlevel.com/
  notes: >-
    Create an app for sub-accounts with the redirect URI and the same scopes, then add
    a client key.
scopes: [locations.readonly, contacts.readonly]
optional_scopes: [contacts.write, opportunities.readonly, opportunities.write, calendars.readonly]
scope_labels:
  locations.readonly: See the sub-account's details
  contacts.readonly: Read contacts
  contacts.write: Create and edit contacts
  opportunities.readonly: Read opportunities
  opportunities.write: Create and edit opportunities
  calendars.readonly: Read calendars
capture:
  location_id: {from: token.locationId}

authorize:
  url: https://marketplace.gohighlevel.com/v2/oauth/chooselocation
  pkce: false
token:
  url: https://services.leadconnectorhq.com/oauth/token
account:
  url: https://services.leadconnectorhq.com/locations/${location_id}
  id: location.id
  label: location.name
api:
  base_url: https://services.leadconnectorhq.com
  default_headers: {Version: "2021-07-28"}

methods:
  key:
    label: Private integration token
    flow: api_key
    capture: null
    inputs:
      location_id:
        label: Sub-account id
        help: Also called the location id.
      api_key:
        label: Token
        help: In the settings, under Private Integrations. It must be allowed to view locations.
