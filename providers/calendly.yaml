name: Calendly
description: Look up event types and scheduled meetings.
category: Productivity
color: "#006bff"
logo: calendly
setup:
  url: https://developer.calendly.com/
  notes: Create a Web OAuth app with the redirect URI and the same scopes.
scopes: [users:read, event_types:read, scheduled_events:read]
optional_scopes: [availability:read, shares:write]
scope_labels:
  users:read: Know which account is connected
  event_types:read: Read event types
  scheduled_events:read: Read meetings and their invitees
  availability:read: See availability
  shares:write: Create single-use scheduling links

authorize:
  url: https://auth.calendly.com/oauth/authorize
token:
  url: https://auth.calendly.com/oauth/token
  # Calendly asks for the id in the body as well.
  client_auth: basic
  params: &id
    client_id: ${client_id}
refresh:
  params: *id
account:
  url: https://api.calendly.com/users/me
  id: resource.uri
  label: resource.email
revoke:
  url: https://auth.calendly.com/oauth/revoke
api:
  base_url: https://api.calendly.com

methods:
  token:
    label: Personal access token
    flow: api_key
    setup: {url: https://calendly.com/integrations/api_webhooks}
    inputs:
      api_key: {label: Token, help: "Under Integrations, API & Webhooks. Include the scope users:read."}
