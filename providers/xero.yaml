name: Xero
description: Work with one organisation's invoices and contacts.
category: Commerce and finance
color: "#0078c8"
logo: xero
setup:
  url: https://developer.xero.com/app/manage
  notes: Create a Web app with the redirect URI, and generate a secret.
scopes: [openid, profile, offline_access, accounting.contacts.read, accounting.invoices.read]
optional_scopes: [accounting.contacts, accounting.invoices, accounting.settings.read]
scope_labels:
  openid: Know which account is connected
  profile: See the account's name
  offline_access: Stay connected
  accounting.contacts.read: Read contacts
  accounting.invoices.read: Read invoices
  accounting.contacts: Create and edit contacts
  accounting.invoices: Create and edit invoices
  accounting.settings.read: Read accounts and settings
capture:
  tenant_id:
    from: account.#.tenantId
    label: "#.tenantName"
  user_id:
    from: id_token.xero_userid

authorize:
  url: https://login.xero.com/identity/connect/authorize
  # PKCE is for another kind of app than a Web app.
  pkce: false
token:
  url: https://identity.xero.com/connect/token
  client_auth: basic
account:
  url: https://api.xero.com/connections
  # The id is the user's, since revoking disconnects all of their organisations.
  id: ${user_id}
  label: ${tenant_id}
revoke:
  url: https://identity.xero.com/connect/revocation
  client_auth: basic
  ends: account
api:
  base_url: https://api.xero.com
  headers:
    Xero-Tenant-Id: ${tenant_id}

methods:
  custom_connection:
    label: Custom connection
    flow: client_credentials
    setup:
      url: https://developer.xero.com/app/manage
      notes: Create a custom connection, and have it authorized for one organisation. Its own scopes apply.
    scopes: null
    optional_scopes: null
    inputs:
      client_id: {label: Client id, help: On the app's Configuration page.}
      client_secret: {label: Client secret}
    token: {client_auth: basic}
    account: {url: null, id: "${client_id}", label: null}
    api: {headers: null}
