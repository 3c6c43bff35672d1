sources:
  vendor:
    https://www.npmjs.com/package/smartsheet: the API base, how the key is sent, the account request, its reply, the regions
    https://developers.smartsheet.com/api/smartsheet/guides/basics/base-url: the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/smartsheet: the API base, how the key is sent, where to find a key

inputs: {host: api.smartsheet.au, api_key: AT1}
connect:
  - request: GET https://api.smartsheet.au/2.0/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":48569348493401200,"email":"ana@example.com"}'
account: {id: "48569348493401200", label: ana@example.com}
values: {host: api.smartsheet.au}
api: https://api.smartsheet.au/2.0
