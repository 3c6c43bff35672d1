name: PostHog
description: Query events, and work with insights and feature flags.
category: Data and analytics
color: "#c43e00"
logo: posthog
flow: api_key
label: Personal API key
inputs:
  api_key: {label: Personal API key, help: "In the account's settings. Include read access to User, which checks it. Not a project's key."}
  host: {label: Region, default: us.posthog.com, options: [us.posthog.com, eu.posthog.com]}

account:
  url: https://${host}/api/users/@me/
  id: distinct_id
  label: email
api:
  base_url: https://${host}

methods:
  self_hosted:
    label: Self-hosted
    inputs:
      host: null
      site: {label: Address, type: url, example: https://posthog.example.com}
    account: {url: "${site}/api/users/@me/"}
    api: {base_url: "${site}"}
