name: Datadog
description: Query and send metrics, logs, monitors and events.
category: IT and security
color: "#632ca6"
logo: datadog
flow: api_key
inputs:
  site:
    label: Site
    options:
      [datadoghq.com, us3.datadoghq.com, us5.datadoghq.com, datadoghq.eu, uk1.datadoghq.com,
       ap1.datadoghq.com, ap2.datadoghq.com, ddog-gov.com, us2.ddog-gov.com]
    default: datadoghq.com
  api_key:
    label: API key
    help: Under Organization Settings, API Keys.
  app_key:
    label: Application key
    secret: true
    help: Under Organization Settings, Application Keys.
account:
  url: https://api.${site}/api/v2/validate_keys
api:
  base_url: https://api.${site}
  headers:
    DD-API-KEY: ${access_token}
    DD-APPLICATION-KEY: ${app_key}

methods:
  send:
    label: API key alone, to send data
    inputs: {app_key: null}
    account:
      url: https://api.${site}/api/v1/validate
    api:
      headers: {DD-APPLICATION-KEY: null}
