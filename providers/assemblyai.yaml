name: AssemblyAI
description: Transcribe and analyze speech.
category: AI
color: "#2545d3"
flow: api_key
setup: {url: https://www.assemblyai.com/dashboard}
inputs:
  host:
    label: Region
    options: [api.assemblyai.com, api.eu.assemblyai.com]
    default: api.assemblyai.com
  api_key:
    label: API key
    help: In the dashboard, under API Keys.
account:
  url: https://${host}/v2/transcript?limit=1
api:
  base_url: https://${host}
  headers: {Authorization: "${access_token}"}
