name: Twilio
description: Send text messages and make calls.
category: Communication
color: "#d61f3a"
flow: api_key
setup: {url: https://www.twilio.com/console}
inputs:
  account_sid: {label: Account SID, pattern: 'AC[0-9a-fA-F]{32}', help: "In the Console, under Account Info."}
  api_key: {label: Auth token, help: Beside the account SID.}

account:
  url: https://api.twilio.com/2010-04-01/Accounts/${account_sid}.json
  id: sid
  label: friendly_name
api:
  base_url: https://api.twilio.com
  basic: {user: "${account_sid}", password: "${access_token}"}
