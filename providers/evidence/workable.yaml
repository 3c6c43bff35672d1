sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/workable: the API base, how the key is sent, the account request, where to find a key
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/Workable: the API base, how the key is sent, the account request

inputs: {subdomain: acme, api_key: AT1}
connect:
  - request: GET https://acme.workable.com/spi/v3/jobs?limit=1
    headers: {Authorization: Bearer AT1}
    reply: '{"jobs":[]}'
account: {label: acme.workable.com}
values: {subdomain: acme}
api: https://acme.workable.com/spi/v3
