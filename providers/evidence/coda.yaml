sources:
  vendor:
    https://github.com/coda/packs-sdk: the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/coda: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://coda.io/apis/v1/whoami
    headers: {Authorization: Bearer AT1}
    reply: '{"name":"Ana","loginId":"ana@example.com","type":"user"}'
account: {id: ana@example.com, label: ana@example.com}
api: https://coda.io/apis/v1
