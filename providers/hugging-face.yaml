name: Hugging Face
description: Work with models and datasets, and run inference.
category: AI
color: "#d97706"
logo: huggingface
setup:
  url: https://huggingface.co/settings/applications/new
  notes: Create an application with the redirect URI and the same scopes.
scopes: [openid, profile, read-repos]
optional_scopes: [inference-api, write-repos]
scope_labels:
  openid: Know who signed in
  profile: See their user name
  read-repos: Read their repositories
  inference-api: Run inference at their cost
  write-repos: Write to their repositories

authorize:
  url: https://huggingface.co/oauth/authorize
token:
  url: https://huggingface.co/oauth/token
  client_auth: basic_raw
account: {url: https://huggingface.co/oauth/userinfo, id: sub, label: preferred_username}
api:
  base_url: https://huggingface.co
  hosts: [router.huggingface.co]

methods:
  token:
    label: Access token
    flow: api_key
    inputs:
      api_key:
        label: Access token
        help: In your settings, under Access Tokens.
    account: {url: https://huggingface.co/api/whoami-v2, id: id, label: name}
