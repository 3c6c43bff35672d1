sources:
  vendor:
    https://www.metabase.com/docs/latest/people-and-groups/api-keys: how the key is sent, where to find a key
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/metabase: how the key is sent, the account request, its reply

inputs: {site: "https://metabase.example.com", api_key: AT1}
connect:
  - request: GET https://metabase.example.com/api/user/current
    headers: {X-Api-Key: AT1}
    reply: '{"id":7,"common_name":"Reports"}'
account: {id: "7", label: Reports}
values: {site: "https://metabase.example.com"}
api: https://metabase.example.com
api_headers: {X-Api-Key: AT1}
