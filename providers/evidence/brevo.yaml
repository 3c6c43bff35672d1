sources:
  vendor:
    https://www.npmjs.com/package/@getbrevo/brevo: the API base, how the key is sent, the account request, its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/brevo: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent

inputs: {api_key: AT1}
connect:
  - request: GET https://api.brevo.com/v3/account
    headers: {api-key: AT1}
    reply: '{"organization_id":"5fa2b8c1","user_id":7,"email":"ana@example.com"}'
account: {id: 5fa2b8c1, label: ana@example.com}
api: https://api.brevo.com
api_headers: {api-key: AT1}
