name: Amplitude
description: Query a project's events, charts and cohorts.
category: Data and analytics
color: "#1e61f0"
flow: api_key
inputs:
  host:
    label: Data region
    options: [amplitude.com, analytics.eu.amplitude.com]
    default: amplitude.com
  project_key:
    label: API key
    pattern: '[^:]+'
    help: Under Settings, Projects, the project's General tab.
  api_key:
    label: Secret key
    help: Beside the API key.
account:
  url: https://${host}/api/2/events/list
api:
  base_url: https://${host}
  basic: {user: "${project_key}", password: "${access_token}"}
