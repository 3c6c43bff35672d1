# No revoke: the only way detaches the account from your whole platform.
name: Stripe Connect
description: Act on a Standard Stripe account for your platform.
category: Commerce and finance
color: "#635bff"
logo: stripe
setup:
  url: https://dashboard.stripe.com/settings/connect/onboarding-options/oauth
  notes: >-
    Enable OAuth for Standard accounts and add the redirect URI. The client id
    starts with ca_, and the client secret is your platform's secret key of the
    same mode. Disconnecting leaves the account attached to your platform.
scopes: [read_write]
scope_labels:
  read_write: Read and change everything in the account

authorize:
  url: https://connect.stripe.com/oauth/authorize
token:
  url: https://connect.stripe.com/oauth/token
refresh:
  # Tokens do not expire, so there is nothing to keep alive.
  keep_alive: 3650d
account:
  url: https://api.stripe.com/v1/account
  id: id
  label: email
api:
  base_url: https://api.stripe.com
