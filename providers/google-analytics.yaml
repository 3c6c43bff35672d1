extends: _google
name: Google Analytics
description: Run reports, and list accounts and properties.
color: "#c25e00"
logo: googleanalytics
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/analytics.readonly
scope_labels:
  https://www.googleapis.com/auth/analytics.readonly: Read Analytics data
api:
  base_url: https://analyticsdata.googleapis.com
  hosts: [analyticsadmin.googleapis.com]
