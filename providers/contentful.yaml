name: Contentful
description: Manage entries, assets and content types.
category: Marketing
color: "#2478cc"
logo: contentful
flow: api_key
setup: {url: https://app.contentful.com/account/profile/cma_tokens}
inputs:
  host:
    label: Region
    options: [api.contentful.com, api.eu.contentful.com]
    default: api.contentful.com
  api_key:
    label: Personal access token
    help: Under Settings, CMA tokens.
account: {url: "https://${host}/users/me", id: sys.id, label: email}
api:
  base_url: https://${host}
