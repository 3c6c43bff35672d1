name: Mailgun
description: Send email and follow its delivery.
category: Communication
color: "#f06b66"
logo: mailgun
flow: api_key
inputs:
  host:
    label: Region
    options: [api.mailgun.net, api.eu.mailgun.net]
    default: api.mailgun.net
  api_key:
    label: API key
    help: In the account's security settings. A domain's sending key cannot be verified here.
account:
  url: https://${host}/v4/domains?limit=1
api:
  base_url: https://${host}
  basic: {user: api, password: "${access_token}"}
