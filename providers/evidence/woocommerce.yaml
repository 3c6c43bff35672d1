sources:
  vendor:
    https://github.com/woocommerce/woocommerce-rest-api-docs: the API base, the account request
    https://www.npmjs.com/package/@woocommerce/woocommerce-rest-api: the API base, how the key is sent
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/woocommerce: how the key is sent, the account request, where to find a key

inputs: {site: "https://shop.example.com", consumer_key: ck_1, api_key: AT1}
connect:
  - request: GET https://shop.example.com/wp-json/wc/v3/products?per_page=1
    headers: {Authorization: Basic Y2tfMTpBVDE=} # ck_1:AT1
    reply: '[]'
values: {site: "https://shop.example.com", consumer_key: ck_1}
api: https://shop.example.com/wp-json/wc/v3
api_headers: {Authorization: Basic Y2tfMTpBVDE=} # ck_1:AT1
