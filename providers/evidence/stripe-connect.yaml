sources:
  vendor:
    https://github.com/stripe/stripe-node/tree/HEAD/src: the OAuth requests, the scope, the API base and the account request
notes: Standard accounts; Stripe advises new platforms against OAuth. Revoking would detach the account from your platform.
unsettled: Whether PKCE is checked.

consent: https://connect.stripe.com/oauth/authorize?scope=read_write
callback: scope=read_write
connect:
  - request: POST https://connect.stripe.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","livemode":false,"refresh_token":"RT1","token_type":"bearer","stripe_user_id":"acct_1","scope":"read_write"}'
  - request: GET https://api.stripe.com/v1/account
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"acct_1","object":"account","email":"ana@acme.example"}'
account: {id: acct_1, label: ana@acme.example}
api: https://api.stripe.com
refresh:
  request: POST https://connect.stripe.com/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","livemode":false,"refresh_token":"RT1","token_type":"bearer","stripe_user_id":"acct_1","scope":"read_write"}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
