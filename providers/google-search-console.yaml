extends: _google
name: Google Search Console
description: Read a site's search performance and index status.
color: "#1967d2"
logo: googlesearchconsole
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/webmasters.readonly
optional_scopes:
  - https://www.googleapis.com/auth/webmasters
scope_labels:
  https://www.googleapis.com/auth/webmasters.readonly: Read Search Console data
  https://www.googleapis.com/auth/webmasters: Edit sites and sitemaps
api:
  base_url: https://searchconsole.googleapis.com
