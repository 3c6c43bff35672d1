name: Brandfetch
description: Look up a company's logos, colors and fonts.
category: Marketing
color: "#0084ff"
logo: brandfetch
flow: api_key
setup: {url: https://developers.brandfetch.com}
inputs:
  api_key:
    label: Brand API key
    help: In the developer dashboard.
account:
  url: https://api.brandfetch.io/v2/brands/brandfetch.com
api:
  base_url: https://api.brandfetch.io
