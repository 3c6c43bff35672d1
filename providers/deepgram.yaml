name: Deepgram
description: Turn speech into text, and text into speech.
category: AI
color: "#101014"
logo: deepgram
flow: api_key
inputs:
  api_key:
    label: API key
    help: In the console, on the project's API Keys page.
account: {url: https://api.deepgram.com/v1/projects, label: projects.0.name}
api:
  base_url: https://api.deepgram.com
  headers: {Authorization: "Token ${access_token}"}
