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
