name: Elasticsearch
description: Search and index documents in a cluster.
category: Data and analytics
color: "#005571"
logo: elasticsearch
flow: api_key
label: API key
inputs:
  site:
    label: Cluster address
    type: url
    example: https://es.example.com:9200
  api_key:
    label: API key
    help: The encoded form. Create one in Kibana, under API keys.
account: {url: "${site}/_security/_authenticate", id: username}
api:
  base_url: ${site}
  headers: {Authorization: "ApiKey ${access_token}"}

methods:
  basic:
    label: User name and password
    inputs:
      user:
        label: User name
        pattern: '[^:]+'
      api_key:
        label: Password
        help: That of a user of the cluster.
    api:
      headers: null
      basic: {user: "${user}", password: "${access_token}"}
