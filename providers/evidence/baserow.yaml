sources:
  vendor:
    https://baserow.io/user-docs/personal-api-tokens: where to find a key
    https://github.com/baserow/baserow/blob/cca9f0d52377df19faff713f362853efecc90800/backend/src/baserow/contrib/database/api/tables/urls.py: the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/baserow: the API base, how the key is sent, the account request, where to find a key
    https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/baserow: the API base, how the key is sent

inputs: {site: "https://api.baserow.io", api_key: AT1}
connect:
  - request: GET https://api.baserow.io/api/database/tables/all-tables/
    headers: {Authorization: Token AT1}
    reply: '[{"id":1,"name":"Leads","database_id":2}]'
values: {site: "https://api.baserow.io"}
api: https://api.baserow.io
api_headers: {Authorization: Token AT1}
