name: Cal.com
description: Work with bookings, event types and availability.
category: Productivity
color: "#292929"
logo: caldotcom
setup:
  url: https://app.cal.com/settings/developer/oauth
  notes: >-
    Create a confidential OAuth client with the redirect URI and every scope that
    members may ask for. It works once Cal.com has approved it.
scopes: [PROFILE_READ, BOOKING_READ, EVENT_TYPE_READ]
optional_scopes: [BOOKING_WRITE, EVENT_TYPE_WRITE, SCHEDULE_READ]
scope_labels:
  PROFILE_READ: See the account's profile
  BOOKING_READ: Read bookings
  EVENT_TYPE_READ: Read event types
  BOOKING_WRITE: Change bookings
  EVENT_TYPE_WRITE: Create and edit event types
  SCHEDULE_READ: Read availability

authorize:
  url: https://app.cal.com/auth/oauth2/authorize
  pkce: false
token:
  url: https://api.cal.com/v2/auth/oauth2/token
account: {url: https://api.cal.com/v2/me, id: data.id, label: data.email}
api:
  base_url: https://api.cal.com

methods:
  key:
    label: API key
    flow: api_key
    inputs:
      api_key:
        label: API key
        help: In the settings, under API keys.
