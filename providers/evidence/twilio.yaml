sources:
  vendor:
    https://github.com/twilio/twilio-oai/blob/HEAD/spec/yaml/twilio_api_v2010.yaml: the API base, Basic authentication and the account request
    https://www.twilio.com/docs/twilio-cli/general-usage/regional.md: the regions and their edges
    https://github.com/twilio/twilio-go: how a region's host is formed
    https://twilio.com/docs/global-infrastructure/manage-regional-api-credentials: that each region has its own token
    https://twilio.com/docs/global-infrastructure/create-an-outbound-call-via-rest-api-in-a-non-us-twilio-region: that regions serve calls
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
methods:
  regional:
    inputs: {host: api.dublin.ie1.twilio.com, account_sid: ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, api_key: AT1}
    connect:
      - request: GET https://api.dublin.ie1.twilio.com/2010-04-01/Accounts/ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa/Calls.json?PageSize=1
        headers: {Authorization: Basic QUNhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYTpBVDE=}
        reply: '{"calls":[]}'
    account: {id: ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa at api.dublin.ie1.twilio.com, label: ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa}
    values: {host: api.dublin.ie1.twilio.com, account_sid: ACaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa}
    api: https://api.dublin.ie1.twilio.com
    api_headers: {Authorization: Basic QUNhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYTpBVDE=}
