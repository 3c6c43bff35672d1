sources:
  vendor:
    https://github.com/zoho/zohocrm-nodejs-sdk-8.0/tree/HEAD/lib: most data centers' hosts, the token header and the revoke request
  others:
    https://github.com/nextauthjs/next-auth/blob/HEAD/packages/core/src/providers/zoho.ts: the profile scope, the account request and its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs
notes: "Follows the account's data center: US, EU, UK, India, Australia, Japan, Canada, Saudi Arabia or UAE."
unsettled: The UK and UAE hosts, the scope `ZohoCRM.modules.READ`, the error for a dead grant, and whether PKCE is checked.

consent: https://accounts.zoho.com/oauth/v2/auth?access_type=offline&prompt=consent&scope=AaaServer.profile.READ,ZohoCRM.modules.READ
callback: location=eu&accounts-server=https://accounts.zoho.eu
connect:
  - request: POST https://accounts.zoho.eu/oauth/v2/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","api_domain":"https://www.zohoapis.eu","token_type":"Bearer","expires_in":3600}'
  - request: GET https://accounts.zoho.eu/oauth/user/info
    headers: {Authorization: Zoho-oauthtoken AT1}
    reply: '{"Email":"ana@acme.example","Display_Name":"Ana","ZUID":20067754321}'
account: {id: "20067754321", label: ana@acme.example}
values: {accounts_server: https://accounts.zoho.eu, api_domain: https://www.zohoapis.eu}
lifetime: 1h
api: https://www.zohoapis.eu
api_headers: {Authorization: Zoho-oauthtoken AT1}
refresh:
  request: POST https://accounts.zoho.eu/oauth/v2/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","api_domain":"https://www.zohoapis.eu","token_type":"Bearer","expires_in":3600}'
dead: {reply: '{"error":"invalid_code"}'}
revoke:
  request: POST https://accounts.zoho.eu/oauth/v2/token/revoke?token=RT1
  reply: '{"status":"success"}'
revoked: {status: 400}
