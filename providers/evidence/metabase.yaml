sources:
  vendor:
    https://www.metabase.com/docs/latest/people-and-groups/api-keys: how the key is sent, where to find a key
    https://github.com/metabase/metabase/blob/25232d1541d71bf1910bda897a776909118ead01/docs/api/user.md: the account request
    https://github.com/metabase/metabase/blob/00afe537411bfeeee84105845441303141e11db0/frontend/src/metabase-types/api/user.ts: its reply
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
