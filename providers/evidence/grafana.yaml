sources:
  vendor:
    https://github.com/grafana/grafana-openapi-client-go: the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/grafana: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/grafana: the API base, how the key is sent

inputs: {site: "https://acme.grafana.net", api_key: AT1}
connect:
  - request: GET https://acme.grafana.net/api/org
    headers: {Authorization: Bearer AT1}
    reply: '{"id":1,"name":"Main Org."}'
account: {label: Main Org.}
values: {site: "https://acme.grafana.net"}
api: https://acme.grafana.net
