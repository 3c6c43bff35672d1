name: ElevenLabs
description: Turn text into speech, and speech into text.
category: AI
color: "#000000"
logo: elevenlabs
flow: api_key
inputs:
  api_key: {label: API key, help: "Under Developers, API Keys. A restricted one must be allowed to read User."}
  host:
    label: Region
    default: api.elevenlabs.io
    options: [api.elevenlabs.io, api.us.elevenlabs.io, api.eu.residency.elevenlabs.io, api.in.residency.elevenlabs.io, api.sg.residency.elevenlabs.io]

account:
  url: https://${host}/v1/user
  id: user_id
api:
  base_url: https://${host}
  headers:
    Xi-Api-Key: ${access_token}
