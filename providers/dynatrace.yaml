name: Dynatrace
description: Query problems, metrics and monitored entities.
category: IT and security
color: "#1496ff"
logo: dynatrace
flow: api_key
inputs:
  site:
    label: Environment address
    type: url
    example: https://abc12345.live.dynatrace.com
  api_key:
    label: Access token
    help: Under Access tokens. It must be allowed to read problems.
account:
  url: ${site}/api/v2/problems?pageSize=1
api:
  base_url: ${site}
  headers: {Authorization: "Api-Token ${access_token}"}
