sources:
  vendor:
    https://github.com/CircleCI-Public/circleci-cli: how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/circleci: the API base, how the key is sent, the account request, its reply, where to find a key

inputs: {api_key: AT1}
connect:
  - request: GET https://circleci.com/api/v2/me
    headers: {Circle-Token: AT1}
    reply: '{"id":"u7","login":"ana","name":"Ana"}'
account: {id: u7, label: ana}
api: https://circleci.com/api/v2
api_headers: {Circle-Token: AT1}
