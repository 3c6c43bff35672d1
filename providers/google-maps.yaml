name: Google Maps
description: Look up addresses, places and routes.
category: Google
color: "#188038"
logo: googlemaps
flow: api_key
setup:
  url: https://console.cloud.google.com/apis/credentials
  notes: Enable the Maps APIs that you use in the key's project. Do not restrict the key to websites.
inputs:
  api_key: {label: API key, help: "In the Google Cloud console, under Credentials."}

# No account request: calls are billed, and a key may be limited to any one API.
api:
  base_url: https://maps.googleapis.com
  hosts: [places.googleapis.com, routes.googleapis.com]
  params:
    key: ${access_token}
