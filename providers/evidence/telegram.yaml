sources:
  vendor:
    https://github.com/tdlib/telegram-bot-api/tree/HEAD/telegram-bot-api: the token's place in the path, getMe, and the 401 for a bad token
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/telegram: the account's fields, and where to get a token

inputs: {api_key: AT1}
connect:
  - request: GET https://api.telegram.org/botAT1/getMe
    reply: '{"ok":true,"result":{"id":7,"is_bot":true,"username":"acme_bot"}}'
account: {id: "7", label: acme_bot}
api: https://api.telegram.org/botAT1
api_headers: {}
