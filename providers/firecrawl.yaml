name: Firecrawl
description: Scrape and crawl websites into clean text.
category: AI
color: "#fa5d19"
flow: api_key
setup: {url: https://firecrawl.dev/app/api-keys}
inputs:
  api_key:
    label: API key
    help: In the dashboard, under API Keys.
account:
  url: https://api.firecrawl.dev/v2/team/credit-usage
api:
  base_url: https://api.firecrawl.dev
