sources:
  vendor:
    https://help.gong.io/apidocs/introduction-2: Basic authentication, and who can make a key
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/gong: the API base, and the request that proves a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/gong: the same
    https://github.com/amp-labs/connectors/tree/HEAD/providers/gong: the regional hosts
unsettled: How the OAuth token request authenticates the app, so there is no OAuth method.

inputs: {access_key: K1, api_key: AT1, host: us-12345.api.gong.io}
connect:
  - request: GET https://us-12345.api.gong.io/v2/users
    headers: {Authorization: Basic SzE6QVQx} # K1:AT1
    reply: '{"users":[]}'
values: {access_key: K1, host: us-12345.api.gong.io}
api: https://us-12345.api.gong.io
api_headers: {Authorization: Basic SzE6QVQx} # K1:AT1
