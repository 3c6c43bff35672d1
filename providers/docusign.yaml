name: Docusign
description: Send envelopes for signature and follow them.
category: Files
color: "#4c00ff"
setup:
  url: https://developers.docusign.com/
  notes: >-
    Under Apps and Keys, add an app with a secret key and the redirect URI; its
    integration key is the client id. Until it goes live it works only with
    account-d.docusign.com.
scopes: [signature, extended]
scope_labels:
  signature: Send and manage envelopes
  extended: Stay connected
inputs:
  host:
    label: Environment
    options: [account.docusign.com, account-d.docusign.com]
    default: account.docusign.com
    help: Developer accounts use account-d.
capture:
  base_uri:
    from: account.accounts.#(is_default==true).base_uri
    pattern: 'https://[a-z0-9-]+\.docusign\.net'
  default_account: &default
    from: account.accounts.#(is_default==true).account_id

authorize:
  url: https://${host}/oauth/auth
  pkce: false
token:
  url: https://${host}/oauth/token
  client_auth: basic_raw
account: {url: "https://${host}/oauth/userinfo", id: sub, label: email}
api:
  base_url: ${base_uri}/restapi

methods:
  jwt:
    label: JWT grant
    flow: jwt_bearer
    setup:
      notes: >-
        The user must already have consented to the app's signature and impersonation
        scopes.
    scopes: null
    capture: {default_account: *default}
    inputs:
      integration_key:
        label: Integration key
        help: Under Apps and Keys.
      user_id:
        label: User id
        help: Of the user to act as. Yours is on the same page.
      private_key:
        label: RSA private key
        help: Generate one on the app's page.
    jwt:
      alg: RS256
      key: ${private_key}
      claims:
        iss: ${integration_key}
        sub: ${user_id}
        aud: ${host}
        scope: signature impersonation
    token:
      url: https://${host}/oauth/token
