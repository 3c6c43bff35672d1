name: ClickHouse
description: Run SQL over a database's HTTP interface.
category: Data and analytics
color: "#1c1c1c"
logo: clickhouse
flow: api_key
inputs:
  site:
    label: HTTP address
    type: url
    example: https://abc123.clickhouse.cloud:8443
  user:
    label: User name
    pattern: '[^:]+'
    default: default
  api_key:
    label: Password
    help: That of the database user.
account:
  url: ${site}/
  params: {query: SELECT 1}
  label: ${user}
api:
  base_url: ${site}
  basic: {user: "${user}", password: "${access_token}"}
