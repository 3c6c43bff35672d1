sources:
  vendor:
    https://github.com/makenotion/notion-sdk-js/tree/HEAD/src: the token and revoke requests and their replies, the version header and the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/notion: the authorize URL and internal tokens
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/notion.ts: the account's fields for an internal token
notes: "Sends `Notion-Version: 2025-09-03` unless the caller sends its own. The account is the user's bot; captures `workspace_id`."
unsettled: Whether PKCE is checked.

consent: https://api.notion.com/v1/oauth/authorize?owner=user
connect:
  - request: POST https://api.notion.com/v1/oauth/token
    basic: true
    headers: {Notion-Version: 2025-09-03}
    json: {grant_type: authorization_code, code: CODE, redirect_uri: BACK, code_verifier: VERIFIER}
    reply: '{"access_token":"AT1","token_type":"bearer","refresh_token":"RT1","bot_id":"b1","workspace_name":"Acme","workspace_id":"w1","duplicated_template_id":null}'
account: {id: b1, label: Acme}
values: {workspace_id: w1}
api: https://api.notion.com
api_headers: {Authorization: Bearer AT1, Notion-Version: 2025-09-03}
refresh:
  request: POST https://api.notion.com/v1/oauth/token
  basic: true
  headers: {Notion-Version: 2025-09-03}
  json: {grant_type: refresh_token, refresh_token: RT1}
  reply: '{"access_token":"AT2","token_type":"bearer","refresh_token":"RT2","bot_id":"b1","workspace_id":"w1"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://api.notion.com/v1/oauth/revoke
  basic: true
  headers: {Notion-Version: 2025-09-03}
  json: {token: AT2}
  reply: '{"request_id":"r1"}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.notion.com/v1/users/me
        headers: {Authorization: Bearer AT1, Notion-Version: 2025-09-03}
        reply: '{"object":"user","id":"b1","type":"bot","bot":{"workspace_name":"Acme"}}'
    account: {id: b1, label: Acme}
    api: https://api.notion.com
    api_headers: {Authorization: Bearer AT1, Notion-Version: 2025-09-03}
