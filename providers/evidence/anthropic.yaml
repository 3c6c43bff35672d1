sources:
  vendor:
    https://github.com/anthropics/anthropic-sdk-go/blob/HEAD/option/requestoption.go: the API base and key header
    https://github.com/anthropics/anthropic-sdk-go/blob/HEAD/internal/requestconfig/requestconfig.go: the version header
    https://github.com/anthropics/anthropic-sdk-go/blob/HEAD/model.go: the request that proves a key
notes: "Sends `anthropic-version: 2023-06-01` unless the caller sends its own."

inputs: {api_key: AT1}
connect:
  - request: GET https://api.anthropic.com/v1/models
    headers: {X-Api-Key: AT1, Anthropic-Version: 2023-06-01}
    reply: '{"data":[],"has_more":false}'
api: https://api.anthropic.com
api_headers: {X-Api-Key: AT1, Anthropic-Version: 2023-06-01}
