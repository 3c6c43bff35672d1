name: Deepgram
description: Turn speech into text, and text into speech.
category: AI
color: "#101014"
logo: deepgram
flow: api_key
inputs:
  host:
    label: Region
    options: [api.deepgram.com, api.eu.deepgram.com, api.au.deepgram.com, api.in.deepgram.com]
    default: api.deepgram.com
  api_key:
    label: API key
    help: In the console, on the project's API Keys page.
# The regional hosts serve only speech and text, with the same keys.
account: {url: https://api.deepgram.com/v1/projects, label: projects.0.name}
api:
  base_url: https://${host}
  headers: {Authorization: "Token ${access_token}"}
