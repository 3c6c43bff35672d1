sources:
  vendor:
    https://www.npmjs.com/package/@tavily/core: the API base, how the key is sent
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/tavily: the API base, how the key is sent, the account request
    https://github.com/steipete/CodexBar/blob/HEAD/docs/tavily.md: the account request

inputs: {api_key: AT1}
connect:
  - request: GET https://api.tavily.com/usage
    headers: {Authorization: Bearer AT1}
    reply: '{"key":{"usage":1},"account":{"current_plan":"Researcher"}}'
api: https://api.tavily.com
