sources:
  vendor:
    https://github.com/DataDog/datadog-api-client-go: the API base, how the key is sent, the account request, the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/datadog: the API base, how the key is sent, the regions, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/datadog: the API base, how the key is sent

inputs: {site: datadoghq.eu, api_key: AT1, app_key: APPKEY}
connect:
  - request: GET https://api.datadoghq.eu/api/v2/validate_keys
    headers: {DD-API-KEY: AT1, DD-APPLICATION-KEY: APPKEY}
    reply: '{"status":"ok"}'
values: {site: datadoghq.eu}
api: https://api.datadoghq.eu
api_headers: {DD-API-KEY: AT1, DD-APPLICATION-KEY: APPKEY}
methods:
  send:
    inputs: {site: datadoghq.com, api_key: AT1}
    connect:
      - request: GET https://api.datadoghq.com/api/v1/validate
        headers: {DD-API-KEY: AT1}
        reply: '{"valid":true}'
    values: {site: datadoghq.com}
    api: https://api.datadoghq.com
    api_headers: {DD-API-KEY: AT1}
