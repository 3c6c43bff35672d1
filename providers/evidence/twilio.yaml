sources:
  vendor:
    https://github.com/twilio/twilio-oai/blob/HEAD/spec/yaml/twilio_api_v2010.yaml: the API base, Basic authentication and the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/twilio: the account's fields, and where to find the token

inputs: {account_sid: ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, api_key: AT1}
connect:
  - request: GET https://api.twilio.com/2010-04-01/Accounts/ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa.json
    headers: {Authorization: Basic QUNhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYTpBVDE=} # ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa:AT1
    reply: '{"sid":"ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa","friendly_name":"Acme"}'
account: {id: ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, label: Acme}
values: {account_sid: ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa}
api: https://api.twilio.com
api_headers: {Authorization: Basic QUNhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYTpBVDE=} # ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa:AT1
