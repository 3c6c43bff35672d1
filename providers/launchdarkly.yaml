name: LaunchDarkly
description: Manage feature flags and segments.
category: Development
color: "#191919"
flow: api_key
inputs:
  host:
    label: Instance
    options: [app.launchdarkly.com, app.eu.launchdarkly.com, app.launchdarkly.us]
    default: app.launchdarkly.com
  api_key:
    label: Access token
    help: In the organization's settings, under Authorization. It is not an SDK key.
account:
  url: https://${host}/api/v2/projects?limit=1
api:
  base_url: https://${host}/api/v2
  headers: {Authorization: "${access_token}"}
