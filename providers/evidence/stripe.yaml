sources:
  vendor:
    https://github.com/stripe/stripe-node/tree/HEAD/src: the hosts, key header and account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/stripe: the account's fields, and where to find a key
notes: For other people's accounts, see Stripe Connect.

inputs: {api_key: AT1}
connect:
  - request: GET https://api.stripe.com/v1/account
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"acct_1","object":"account","email":"ana@example.com"}'
account: {id: acct_1, label: ana@example.com}
api: https://api.stripe.com
