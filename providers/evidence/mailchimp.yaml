sources:
  vendor:
    https://developer.mailchimp.com/documentation/mailchimp/guides/how-to-use-oauth2/: the OAuth and metadata URLs, and that tokens do not expire
    https://github.com/mailchimp/mailchimp-marketing-node/tree/HEAD/src: the API base, both kinds of authentication and the root request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/mailchimp: the metadata request's header, and the fields of both replies
    https://github.com/nextauthjs/next-auth/blob/HEAD/packages/core/src/providers/mailchimp.ts: the metadata request and accountname

consent: https://login.mailchimp.com/oauth2/authorize
no_pkce: true
connect:
  - request: POST https://login.mailchimp.com/oauth2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1"}'
  - request: GET https://login.mailchimp.com/oauth2/metadata
    headers: {Authorization: OAuth AT1}
    reply: '{"dc":"us21","accountname":"Acme","user_id":42,"login":{"email":"ana@example.com","login_id":7}}'
account: {id: "42", label: Acme}
values: {dc: us21}
api: https://us21.api.mailchimp.com/3.0
methods:
  key:
    inputs: {api_key: AT1, dc: us6}
    connect:
      - request: GET https://us6.api.mailchimp.com/3.0/
        headers: {Authorization: Basic dXNlcjpBVDE=} # user:AT1
        reply: '{"account_id":"8d3a","account_name":"Acme"}'
    account: {id: 8d3a, label: Acme}
    values: {dc: us6}
    api: https://us6.api.mailchimp.com/3.0
    api_headers: {Authorization: Basic dXNlcjpBVDE=} # user:AT1
