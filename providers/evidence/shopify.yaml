sources:
  vendor:
    https://github.com/Shopify/shopify-app-js/tree/HEAD/packages/apps/shopify-api/lib: the OAuth and refresh requests, client credentials and the token header
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/shopify.ts: the shop query, which needs no scope
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/shopify_admin: the same, and custom apps' tokens
notes: Input `shop`. Revoking would uninstall the app. The callback's HMAC is not checked.
unsettled: The error for a dead grant, and whether PKCE is checked.

inputs: {shop: Acme}
consent: https://acme.myshopify.com/admin/oauth/authorize?scope=read_products
callback: shop=acme.myshopify.com&hmac=00&timestamp=1337178173
connect:
  - request: POST https://acme.myshopify.com/admin/oauth/access_token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET&expiring=1
    reply: '{"access_token":"AT1","expires_in":3600,"refresh_token":"RT1","refresh_token_expires_in":7776000,"scope":"read_products"}'
  - request: POST https://acme.myshopify.com/admin/api/2026-07/graphql.json
    headers: {X-Shopify-Access-Token: AT1}
    json: {query: "{ shop { id name } }"}
    reply: '{"data":{"shop":{"id":"gid://shopify/Shop/1","name":"Acme"}}}'
account: {id: gid://shopify/Shop/1, label: Acme}
values: {shop: acme}
lifetime: 1h
refresh_lifetime: 2160h
api: https://acme.myshopify.com
api_headers: {X-Shopify-Access-Token: AT1}
refresh:
  request: POST https://acme.myshopify.com/admin/oauth/access_token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","expires_in":3600,"refresh_token":"RT2","refresh_token_expires_in":7776000,"scope":"read_products"}'
dead: {status: 401, reply: '{"error":"invalid_request","error_description":"This request requires an active refresh_token"}'}
methods:
  client_credentials:
    inputs: {shop: acme, client_id: ID, client_secret: SECRET}
    connect:
      - request: POST https://acme.myshopify.com/admin/oauth/access_token
        json: {grant_type: client_credentials, client_id: ID, client_secret: SECRET}
        reply: '{"access_token":"AT1","scope":"read_products","expires_in":86399}'
      - &shop
        request: POST https://acme.myshopify.com/admin/api/2026-07/graphql.json
        headers: {X-Shopify-Access-Token: AT1}
        json: {query: "{ shop { id name } }"}
        reply: '{"data":{"shop":{"id":"gid://shopify/Shop/1","name":"Acme"}}}'
    account: {id: "gid://shopify/Shop/1", label: Acme}
    values: {shop: acme, client_id: ID}
    lifetime: 86399s
    api: https://acme.myshopify.com
    api_headers: {X-Shopify-Access-Token: AT1}
  token:
    inputs: {shop: acme, api_key: AT1}
    connect: [*shop]
    refused: {reply: '{"errors":[{"message":"Access denied"}]}'}
    account: {id: "gid://shopify/Shop/1", label: Acme}
    values: {shop: acme}
    api: https://acme.myshopify.com
    api_headers: {X-Shopify-Access-Token: AT1}
