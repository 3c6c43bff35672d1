name: Telegram
description: Send and receive messages as a bot.
category: Communication
color: "#1b7fb3"
logo: telegram
flow: api_key
inputs:
  api_key: {label: Bot token, help: "Send /newbot to @BotFather, or /token for a bot that you have."}

account:
  url: https://api.telegram.org/bot${access_token}/getMe
  id: result.id
  label: result.username
api:
  base_url: https://api.telegram.org/bot${access_token}
