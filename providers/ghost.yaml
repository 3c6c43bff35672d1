name: Ghost
description: Read a site's published posts, pages and tags.
category: Marketing
color: "#15171a"
logo: ghost
flow: api_key
inputs:
  site:
    label: Admin address
    type: url
    example: https://acme.ghost.io
    help: Where you sign in to Ghost, without /ghost.
  api_key:
    label: Content API key
    help: Under Settings, Advanced, Integrations.
account: {url: "${site}/ghost/api/content/settings/", label: settings.title}
api:
  base_url: ${site}/ghost/api/content
  params: {key: "${access_token}"}
