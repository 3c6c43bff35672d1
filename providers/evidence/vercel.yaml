sources:
  vendor:
    https://github.com/vercel/sdk: the API base, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/vercel: the API base, how the key is sent, the account request, its reply, where to find a key, the team parameter
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/vercel: the API base, how the key is sent, the account request, its reply

inputs: {api_key: AT1, team_id: team_1}
connect:
  - request: GET https://api.vercel.com/v2/user?teamId=team_1
    headers: {Authorization: Bearer AT1}
    reply: '{"user":{"id":"u7","email":"ana@example.com"}}'
account: {id: u7, label: ana@example.com}
values: {team_id: team_1}
api: https://api.vercel.com
api_params: {teamId: team_1}
