sources:
  vendor:
    https://github.com/elastic/elasticsearch-specification/blob/HEAD/specification/security/authenticate: the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/elasticsearch: how the key is sent, the account request
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/elasticsearch: how the key is sent

inputs: {site: "https://es.example.com:9200", api_key: AT1}
connect:
  - request: GET https://es.example.com:9200/_security/_authenticate
    headers: {Authorization: ApiKey AT1}
    reply: '{"username":"ana","roles":[]}'
account: {id: ana, label: ana}
values: {site: "https://es.example.com:9200"}
api: https://es.example.com:9200
api_headers: {Authorization: ApiKey AT1}
methods:
  basic:
    inputs: {site: "https://es.example.com:9200", user: ana, api_key: AT1}
    connect:
      - request: GET https://es.example.com:9200/_security/_authenticate
        headers: {Authorization: Basic YW5hOkFUMQ==} # ana:AT1
        reply: '{"username":"ana","roles":[]}'
    account: {id: ana, label: ana}
    values: {site: "https://es.example.com:9200", user: ana}
    api: https://es.example.com:9200
    api_headers: {Authorization: Basic YW5hOkFUMQ==} # ana:AT1
