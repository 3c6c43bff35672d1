name: Workable
description: Work with jobs and candidates.
category: People
color: "#00756a"
flow: api_key
inputs:
  subdomain:
    label: Subdomain, before .workable.com
    pattern: '[a-z0-9][a-z0-9-]*'
    example: acme
  api_key:
    label: Access token
    help: Under Settings, Integrations, Apps. It must be allowed to read jobs.
account:
  url: https://${subdomain}.workable.com/spi/v3/jobs?limit=1
  label: ${subdomain}.workable.com
api:
  base_url: https://${subdomain}.workable.com/spi/v3
