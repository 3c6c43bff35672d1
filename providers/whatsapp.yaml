name: WhatsApp Business
description: Send messages from a business phone number.
category: Communication
color: "#128c4a"
logo: whatsapp
flow: api_key
setup:
  url: https://business.facebook.com/latest/settings
  notes: Give a system user the WhatsApp account, and generate its token with the messaging and management permissions.
inputs:
  api_key: {label: Access token, help: A system user's token. The one on the app's set-up page soon expires.}
  phone_number_id: {label: Phone number id, pattern: '[0-9]+', help: "In the Meta app, under WhatsApp, API Setup. Not the number itself."}

account:
  url: https://graph.facebook.com/v23.0/${phone_number_id}
  id: id
  label: display_phone_number
api:
  base_url: https://graph.facebook.com
