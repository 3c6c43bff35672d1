name: Zoho CRM
description: Work with CRM records, in the account's own data center.
category: Sales and support
color: "#c8202b"
logo: zoho
setup:
  url: https://api-console.zoho.com/
  notes: >-
    Add a Server-based client with the redirect URI. Under Settings, enable the
    data centers that your members use, with the same credentials for all.
scopes: [AaaServer.profile.READ, ZohoCRM.modules.READ]
optional_scopes: [ZohoCRM.modules.ALL]
scope_separator: ","
scope_labels:
  AaaServer.profile.READ: Know which account is connected
  ZohoCRM.modules.READ: Read CRM records
  ZohoCRM.modules.ALL: Create, edit and delete CRM records
capture:
  # The browser brings this, and the client secret goes to it, so the pattern
  # lists Zoho's own servers and nothing else.
  accounts_server:
    from: callback.accounts-server
    pattern: 'https://accounts\.(zoho\.(com|eu|in|com\.au|jp|sa|uk|ae)|zohocloud\.ca)'
    default: https://accounts.zoho.com
  api_domain:
    from: token.api_domain
    pattern: 'https://((www|sandbox|developer)\.zohoapis\.(com|eu|in|com\.au|jp|sa|uk|ae|ca)|api\.zoho\.(com|eu|in|com\.au|jp|sa|uk|ae))'

authorize:
  url: https://accounts.zoho.com/oauth/v2/auth
  params:
    access_type: offline
    prompt: consent
token:
  url: ${accounts_server}/oauth/v2/token
refresh:
  dead_errors: [invalid_code]
account:
  url: ${accounts_server}/oauth/user/info
  id: ZUID
  label: Email
revoke:
  url: ${accounts_server}/oauth/v2/token/revoke
  encoding: query
  client_auth: none
  dead_errors: [http_400]
api:
  base_url: ${api_domain}
  headers:
    Authorization: Zoho-oauthtoken ${access_token}
