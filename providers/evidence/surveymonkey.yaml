sources:
  vendor:
    https://github.com/SurveyMonkey/public_api_docs/blob/HEAD/includes/_overview.md: the OAuth requests, the scopes and access_url
    https://github.com/SurveyMonkey/public_api_docs/blob/HEAD/includes/_users.md: the account request and its reply
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/survey_monkey: the EU and Canadian hosts

consent: https://api.surveymonkey.com/oauth/authorize
no_pkce: true
connect:
  - request: POST https://api.surveymonkey.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","token_type":"bearer","access_url":"https://api.eu.surveymonkey.com"}'
  - request: GET https://api.eu.surveymonkey.com/v3/users/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"1234","username":"ana","email":"ana@example.com"}'
account: {id: "1234", label: ana@example.com}
values: {access_url: "https://api.eu.surveymonkey.com"}
api: https://api.eu.surveymonkey.com
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.surveymonkey.com/v3/users/me
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"1234","email":"ana@example.com"}'
    account: {id: "1234", label: ana@example.com}
    values: {access_url: "https://api.surveymonkey.com"}
    api: https://api.surveymonkey.com
