sources:
  vendor:
    https://www.npmjs.com/package/node-mailjet: the API base, how the key is sent, the account request
    https://github.com/mailjet/mailjet-apiv3-nodejs: the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/mailjet: the API base, how the key is sent, the account request, where to find a key
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/MailJet: the API base, how the key is sent

inputs: {host: api.us.mailjet.com, public_key: pk, api_key: AT1}
connect:
  - request: GET https://api.us.mailjet.com/v3/REST/contact?Limit=1
    headers: {Authorization: Basic cGs6QVQx} # pk:AT1
    reply: '{"Count":0,"Data":[],"Total":0}'
values: {host: api.us.mailjet.com, public_key: pk}
api: https://api.us.mailjet.com
api_headers: {Authorization: Basic cGs6QVQx} # pk:AT1
