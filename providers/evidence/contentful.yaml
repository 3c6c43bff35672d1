sources:
  vendor:
    https://github.com/contentful/contentful-management.js: the API base, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/contentful: the API base, how the key is sent, the account request, its reply, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.contentful.com/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"email":"ana@example.com","sys":{"type":"User","id":"u7"}}'
account: {id: u7, label: ana@example.com}
api: https://api.contentful.com
