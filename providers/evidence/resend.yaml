sources:
  vendor:
    https://github.com/resend/resend-openapi/blob/HEAD/resend.yaml: the API base, key header and the request that proves a key
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/resend: that a sending-only key can read nothing

inputs: {api_key: AT1}
connect:
  - request: GET https://api.resend.com/domains
    headers: {Authorization: Bearer AT1}
    reply: '{"object":"list","data":[]}'
api: https://api.resend.com
methods:
  sending:
    inputs: {api_key: AT1}
    api: https://api.resend.com
