name: Fireflies.ai
description: Read meeting transcripts and summaries.
category: Productivity
color: "#7a5af8"
flow: api_key
inputs:
  api_key:
    label: API key
    help: In the settings, under Developer settings.
account:
  url: https://api.fireflies.ai/graphql
  method: POST
  encoding: json
  params: {query: "{ user { user_id email } }"}
  id: data.user.user_id
  label: data.user.email
api:
  base_url: https://api.fireflies.ai
