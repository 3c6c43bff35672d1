extends: _google
name: Google Ads
description: Report on and manage campaigns.
color: "#1967d2"
logo: googleads
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/adwords
scope_labels:
  https://www.googleapis.com/auth/adwords: Read and manage Ads accounts
inputs:
  developer_token: {label: Developer token, secret: true, help: "In a manager account, under Admin, API Center."}
  login_customer_id:
    label: Manager account
    optional: true
    pattern: '[0-9]{10}'
    help: Its id, without dashes, if you reach the accounts through one.
api:
  base_url: https://googleads.googleapis.com
  headers:
    Developer-Token: ${developer_token}
    Login-Customer-Id: ${login_customer_id}
# The default would send the headers above to the sign-in service.
account:
  client_auth: none
  headers:
    Authorization: Bearer ${access_token}
