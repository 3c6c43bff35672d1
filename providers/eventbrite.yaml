name: Eventbrite
description: Work with events, orders and attendees.
category: Marketing
color: "#f05537"
setup:
  url: https://www.eventbrite.com/platform/docs/app-oauth-flow
  notes: Create an API key and set its OAuth redirect URI. The API key is the client id.

authorize:
  url: https://www.eventbrite.com/oauth/authorize
  pkce: false
token:
  url: https://www.eventbrite.com/oauth/token
account: {url: https://www.eventbriteapi.com/v3/users/me/, id: id, label: name}
api:
  base_url: https://www.eventbriteapi.com/v3

methods:
  token:
    label: Private token
    flow: api_key
    inputs:
      api_key:
        label: Private token
        help: In your account settings, with the details of an API key.
