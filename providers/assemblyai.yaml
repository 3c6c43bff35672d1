name: AssemblyAI
description: Transcribe and analyze speech.
category: AI
color: "#2545d3"
flow: api_key
setup: {url: https://www.assemblyai.com/dashboard}
inputs:
  api_key:
    label: API key
    help: In the dashboard, under API Keys.
account:
  url: https://api.assemblyai.com/v2/transcript?limit=1
api:
  base_url: https://api.assemblyai.com
  headers: {Authorization: "${access_token}"}
