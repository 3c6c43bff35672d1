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

methods:
  regional:
    label: Ireland or Australia
    inputs:
      host: {label: Region, options: [api.dublin.ie1.twilio.com, api.sydney.au1.twilio.com]}
      api_key: {help: "Each region has its own, under API keys & tokens."}
    # A region serves only part of the API, and calls are in it.
    account:
      url: https://${host}/2010-04-01/Accounts/${account_sid}/Calls.json?PageSize=1
      id: ${account_sid} at ${host}
      label: ${account_sid}
    api:
      base_url: https://${host}
