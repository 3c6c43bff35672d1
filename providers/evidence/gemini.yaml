sources:
  vendor:
    https://github.com/googleapis/go-genai/blob/HEAD/client.go: the API base and version
    https://github.com/googleapis/go-genai/blob/HEAD/api_client.go: the key header
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/gemini: the same, and the request that proves a key

inputs: {api_key: AT1}
connect:
  - request: GET https://generativelanguage.googleapis.com/v1beta/models
    headers: {X-Goog-Api-Key: AT1}
    reply: '{"models":[]}'
api: https://generativelanguage.googleapis.com
api_headers: {X-Goog-Api-Key: AT1}
