name: Affinity
description: Work with people, companies and deal lists.
category: Sales and support
color: "#1f3dd8"
flow: api_key
inputs:
  api_key:
    label: API key
    help: Under Settings, Manage Apps.
account: {url: https://api.affinity.co/v2/auth/whoami, id: user.id, label: user.emailAddress}
api:
  base_url: https://api.affinity.co
