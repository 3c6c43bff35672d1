sources:
  vendor:
    https://github.com/ClickHouse/clickhouse-js: how the key is sent
    https://github.com/ClickHouse/ClickHouse/blob/00e29d239fc279d8a9ae6c82437993fa96bad49f/docs/en/interfaces/http.md: the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/clickhouse: the API base, how the key is sent, the account request

inputs: {site: "https://abc123.clickhouse.cloud:8443", user: default, api_key: AT1}
connect:
  - request: GET https://abc123.clickhouse.cloud:8443/?query=SELECT%201
    headers: {Authorization: Basic ZGVmYXVsdDpBVDE=} # default:AT1
    reply: '1'
account: {label: default}
values: {site: "https://abc123.clickhouse.cloud:8443", user: default}
api: https://abc123.clickhouse.cloud:8443
api_headers: {Authorization: Basic ZGVmYXVsdDpBVDE=} # default:AT1
