name: Netlify
description: Manage sites, deploys and forms.
category: Development
color: "#05807c"
logo: netlify
setup:
  url: https://app.netlify.com/
  notes: >-
    Under User settings, Applications, add an OAuth app with the redirect URI. It can
    do all that the user can.

authorize:
  url: https://app.netlify.com/authorize
  pkce: false
token:
  url: https://api.netlify.com/oauth/token
account: {url: https://api.netlify.com/api/v1/user, id: id, label: email}
api:
  base_url: https://api.netlify.com/api/v1

methods:
  token:
    label: Personal access token
    flow: api_key
    inputs:
      api_key:
        label: Token
        help: Under User settings, Applications, Personal access tokens.
