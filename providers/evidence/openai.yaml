sources:
  vendor:
    https://github.com/openai/openai-go/blob/HEAD/option/requestoption.go: the API base
    https://github.com/openai/openai-go/blob/HEAD/internal/requestconfig/requestconfig.go: the key header
    https://github.com/openai/openai-go/blob/HEAD/model.go: the request that proves a key
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the host and key header

inputs: {api_key: AT1}
connect:
  - request: GET https://api.openai.com/v1/models
    headers: {Authorization: Bearer AT1}
    reply: '{"object":"list","data":[]}'
api: https://api.openai.com/v1
