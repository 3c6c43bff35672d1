name: Gong
description: Read calls, transcripts and users.
category: Sales and support
color: "#8039df"
flow: api_key
inputs:
  access_key: {label: Access key, help: "A technical administrator makes one under Settings, Ecosystem, API."}
  api_key: {label: Access key secret, help: "Shown once, with the access key."}
  host:
    label: API host
    pattern: '([a-z0-9-]+\.)?api\.gong\.io'
    default: api.gong.io
    example: us-12345.api.gong.io
    help: The base URL on the same page, without https://.

account:
  url: https://${host}/v2/users
api:
  base_url: https://${host}
  basic: {user: "${access_key}", password: "${access_token}"}
