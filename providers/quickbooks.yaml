name: QuickBooks
description: Work with one company's books in QuickBooks Online.
category: Commerce and finance
color: "#108000"
logo: quickbooks
setup:
  url: https://developer.intuit.com/
  notes: >-
    Create an app with the accounting scope and the redirect URI. Development keys
    reach only sandbox companies, at sandbox-quickbooks.api.intuit.com.
scopes: [com.intuit.quickbooks.accounting]
scope_labels:
  com.intuit.quickbooks.accounting: Read and edit the company's books
capture:
  realm_id:
    from: callback.realmId
    pattern: '[0-9]+'

authorize:
  url: https://appcenter.intuit.com/connect/oauth2
token:
  url: https://oauth.platform.intuit.com/oauth2/v1/tokens/bearer
  client_auth: basic
  response: {refresh_expires_in: x_refresh_token_expires_in}
account:
  id: ${realm_id}
  label: Company ${realm_id}
revoke:
  url: https://developer.api.intuit.com/v2/oauth2/tokens/revoke
  encoding: json
  client_auth: basic
  ends: account
api:
  base_url: https://quickbooks.api.intuit.com
  hosts: [sandbox-quickbooks.api.intuit.com]
