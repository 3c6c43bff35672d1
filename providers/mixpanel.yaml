name: Mixpanel
description: Query reports and export events.
category: Data and analytics
color: "#7856ff"
logo: mixpanel
flow: api_key
inputs:
  host:
    label: Data region
    options: [mixpanel.com, eu.mixpanel.com, in.mixpanel.com]
    default: mixpanel.com
  user:
    label: Service account user name
    pattern: '[^:]+'
  api_key:
    label: Service account secret
    help: In the organization's settings, under Service Accounts.
account:
  url: https://${host}/api/app/me
  label: ${user}
api:
  base_url: https://${host}/api
  hosts: [data.mixpanel.com, data-eu.mixpanel.com, data-in.mixpanel.com]
  basic: {user: "${user}", password: "${access_token}"}
