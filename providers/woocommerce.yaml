name: WooCommerce
description: Work with a store's products, orders and customers.
category: Commerce and finance
color: "#7f54b3"
logo: woocommerce
flow: api_key
inputs:
  site:
    label: Store address
    type: url
    example: https://shop.example.com
  consumer_key:
    label: Consumer key
    pattern: '[^:]+'
    help: Under WooCommerce, Settings, Advanced, REST API. It needs read access.
  api_key:
    label: Consumer secret
    help: Shown once, with the consumer key.
account:
  url: ${site}/wp-json/wc/v3/products?per_page=1
api:
  base_url: ${site}/wp-json/wc/v3
  basic: {user: "${consumer_key}", password: "${access_token}"}
