sources:
  vendor:
    https://github.com/elevenlabs/elevenlabs-python/tree/HEAD/src/elevenlabs: the regions, key header, account request and its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/elevenlabs: where to find a key

inputs: {api_key: AT1, host: api.eu.residency.elevenlabs.io}
connect:
  - request: GET https://api.eu.residency.elevenlabs.io/v1/user
    headers: {Xi-Api-Key: AT1}
    reply: '{"user_id":"u1"}'
account: {id: u1, label: u1}
values: {host: api.eu.residency.elevenlabs.io}
api: https://api.eu.residency.elevenlabs.io
api_headers: {Xi-Api-Key: AT1}
