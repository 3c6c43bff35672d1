sources:
  vendor:
    https://github.com/mixpanel/docs: the API base, how the key is sent, the account request, the regions
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/mixpanel: the API base, how the key is sent

inputs: {host: mixpanel.com, user: reports, api_key: AT1}
connect:
  - request: GET https://mixpanel.com/api/app/me
    headers: {Authorization: Basic cmVwb3J0czpBVDE=} # reports:AT1
    reply: '{"status":"ok","results":{}}'
account: {label: reports}
values: {host: mixpanel.com, user: reports}
api: https://mixpanel.com/api
api_headers: {Authorization: Basic cmVwb3J0czpBVDE=} # reports:AT1
