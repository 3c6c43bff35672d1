name: Lever
description: Work with postings, opportunities and interviews.
category: People
color: "#3b4047"
flow: api_key
setup: {url: https://hire.lever.co/settings/integrations}
inputs:
  host:
    label: Environment
    options: [api.lever.co, api.sandbox.lever.co]
    default: api.lever.co
  api_key:
    label: API key
    help: Under Settings, Integrations and API. It must be allowed to list postings.
account:
  url: https://${host}/v1/postings?limit=1
api:
  base_url: https://${host}/v1
  basic: {user: "${access_token}", password: ""}
