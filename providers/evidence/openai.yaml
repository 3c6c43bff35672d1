sources:
  vendor:
    https://github.com/openai/openai-go/blob/HEAD/option/requestoption.go: the API base
    https://github.com/openai/openai-go/blob/HEAD/internal/requestconfig/requestconfig.go: the key header
    https://github.com/openai/openai-go/blob/HEAD/model.go: the request that proves a key
    https://github.com/openai/openai-go/tree/HEAD/option: the regions
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the host and key header

inputs: {host: eu.api.openai.com, api_key: AT1}
connect:
  - request: GET https://eu.api.openai.com/v1/models
    headers: {Authorization: Bearer AT1}
    reply: '{"object":"list","data":[]}'
values: {host: eu.api.openai.com}
api: https://eu.api.openai.com/v1
