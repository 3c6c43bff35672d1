sources:
  vendor:
    https://github.com/PostHog/mcp/tree/HEAD/typescript/src: the regions, key header, account request and its id
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/posthog: the same, and the account's email
unsettled: Its OAuth endpoints, which only one source gives, so there is no OAuth method.

inputs: {api_key: AT1, host: eu.posthog.com}
connect:
  - request: GET https://eu.posthog.com/api/users/@me/
    headers: {Authorization: Bearer AT1}
    reply: '{"distinct_id":"d1","email":"ana@example.com"}'
account: {id: d1, label: ana@example.com}
values: {host: eu.posthog.com}
api: https://eu.posthog.com
methods:
  self_hosted:
    inputs: {api_key: AT1, site: "https://ph.acme.example"}
    connect:
      - request: GET https://ph.acme.example/api/users/@me/
        headers: {Authorization: Bearer AT1}
        reply: '{"distinct_id":"d1","email":"ana@example.com"}'
    account: {id: d1, label: ana@example.com}
    values: {site: "https://ph.acme.example"}
    api: https://ph.acme.example
