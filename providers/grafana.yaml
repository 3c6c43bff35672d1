name: Grafana
description: Work with dashboards, alerts and data sources.
category: IT and security
color: "#f46800"
logo: grafana
flow: api_key
inputs:
  site:
    label: Grafana address
    type: url
    example: https://acme.grafana.net
  api_key:
    label: Service account token
    help: Under Administration, Users and access, Service accounts.
account: {url: "${site}/api/org", label: name}
api:
  base_url: ${site}
