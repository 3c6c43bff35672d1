sources:
  vendor:
    https://www.npmjs.com/package/mailgun.js: the API base, how the key is sent, the account request, the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/mailgun: the API base, how the key is sent, the account request, the regions, where to find a key

inputs: {host: api.eu.mailgun.net, api_key: AT1}
connect:
  - request: GET https://api.eu.mailgun.net/v4/domains?limit=1
    headers: {Authorization: Basic YXBpOkFUMQ==} # api:AT1
    reply: '{"total_count":0,"items":[]}'
values: {host: api.eu.mailgun.net}
api: https://api.eu.mailgun.net
api_headers: {Authorization: Basic YXBpOkFUMQ==} # api:AT1
