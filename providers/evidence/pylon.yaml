sources:
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/pylon: the API base, how the key is sent, the account request, its reply, where to find a key
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, how the key is sent
    https://github.com/mgmonteleone/py-usepylon-sdk/blob/HEAD/src/pylon/resources/me.py: the account request, its reply
    https://github.com/segevsh/w6w-apps/blob/139f892604adf94cd17a1e10df8db97108112b94/apps/pylon/README.md: the regions
    https://github.com/airbytehq/airbyte/blob/ca2d9ce592401aa79647643146470cb68ade9d26/airbyte-integrations/connectors/source-pylon/unit_tests/mock_server/test_regions.py: the regions

inputs: {host: api.eu.usepylon.com, api_key: AT1}
connect:
  - request: GET https://api.eu.usepylon.com/me
    headers: {Authorization: Bearer AT1}
    reply: '{"data":{"id":"o1","name":"Acme"}}'
account: {label: Acme}
values: {host: api.eu.usepylon.com}
api: https://api.eu.usepylon.com
