extends: _google
name: Google BigQuery
description: Run queries, and work with datasets and tables.
color: "#1967d2"
logo: googlebigquery
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/bigquery
scope_labels:
  https://www.googleapis.com/auth/bigquery: Run queries, and read and edit BigQuery data
api:
  base_url: https://bigquery.googleapis.com
