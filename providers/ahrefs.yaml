name: Ahrefs
description: Look up backlinks, keywords and rankings.
category: Marketing
color: "#054ada"
flow: api_key
inputs:
  api_key:
    label: API key
    help: Under Account settings, API keys.
account:
  url: https://api.ahrefs.com/v3/subscription-info/limits-and-usage
api:
  base_url: https://api.ahrefs.com/v3
