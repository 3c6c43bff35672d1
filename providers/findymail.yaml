name: Findymail
description: Find and verify business email addresses.
category: Sales and support
color: "#e11d48"
flow: api_key
inputs:
  api_key:
    label: API key
    help: On the API page of the Findymail app.
account:
  url: https://app.findymail.com/api/credits
api:
  base_url: https://app.findymail.com
