sources:
  vendor:
    https://www.npmjs.com/package/@deepgram/sdk: the API base, how the key is sent, the account request, its reply
    https://developers.deepgram.com/reference/custom-endpoints.md: the regions, and what they serve
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/deepgram: the API base, how the key is sent, the account request, its reply, where to find a key

inputs: {host: api.eu.deepgram.com, api_key: AT1}
connect:
  - request: GET https://api.deepgram.com/v1/projects
    headers: {Authorization: Token AT1}
    reply: '{"projects":[{"project_id":"p1","name":"Acme"}]}'
account: {label: Acme}
values: {host: api.eu.deepgram.com}
api: https://api.eu.deepgram.com
api_headers: {Authorization: Token AT1}
