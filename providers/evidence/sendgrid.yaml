sources:
  vendor:
    https://github.com/twilio/sendgrid-oai/blob/HEAD/spec/yaml/tsg_scopes_v3.yaml: the regions, key header and the request that proves a key
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/sendgrid: where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://api.sendgrid.com/v3/scopes
    headers: {Authorization: Bearer AT1}
    reply: '{"scopes":["mail.send"]}'
values: {host: api.sendgrid.com}
api: https://api.sendgrid.com
