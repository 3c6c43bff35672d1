sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/bitly: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/BitlyIP: the API base, how the key is sent
    https://www.npmjs.com/package/grant: the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api-ssl.bitly.com/v4/user
    headers: {Authorization: Bearer AT1}
    reply: '{"login":"ana","name":"Ana"}'
account: {id: ana, label: ana}
api: https://api-ssl.bitly.com/v4
