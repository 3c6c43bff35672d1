name: Resend
description: Send email, and manage domains and contacts.
category: Communication
color: "#000000"
logo: resend
flow: api_key
label: Full-access key
setup: {url: https://resend.com/api-keys}
inputs:
  api_key: {label: API key, help: Under API Keys.}

account:
  url: https://api.resend.com/domains
api:
  base_url: https://api.resend.com

methods:
  sending:
    label: Sending-only key
    # Such a key is refused by every request but sending.
    account: null
