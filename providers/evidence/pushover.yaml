sources:
  vendor:
    https://support.pushover.net/i175-how-do-i-get-an-api-or-application-token: where to find a key
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/pushover: the API base, how the key is sent, the account request
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/Pushover: the API base, how the key is sent, the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api.pushover.net/1/apps/limits.json?token=AT1
    reply: '{"limit":10000,"remaining":7496,"reset":1393653600,"status":1}'
api: https://api.pushover.net
api_headers: {}
api_params: {token: AT1}
