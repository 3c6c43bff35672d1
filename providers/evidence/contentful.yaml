sources:
  vendor:
    https://github.com/contentful/contentful-management.js: the API base, the account request
    https://contentful.com/developers/docs/references/content-management-api/overview: the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/contentful: the API base, how the key is sent, the account request, its reply, where to find a key

inputs: {host: api.eu.contentful.com, api_key: AT1}
connect:
  - request: GET https://api.eu.contentful.com/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"email":"ana@example.com","sys":{"type":"User","id":"u7"}}'
account: {id: u7, label: ana@example.com}
values: {host: api.eu.contentful.com}
api: https://api.eu.contentful.com
