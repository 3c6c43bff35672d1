sources:
  vendor:
    https://developers.facebook.com/docs/instagram-platform/instagram-api-with-instagram-login/business-login: the scopes, the consent URL, the two exchanges, a lifetime of 60 days
  others:
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/app/api/auth/oauth2/callback/instagram: the token request, the account request, its reply, the exchange for a long-lived token
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/lib/oauth: refreshing, both shapes of the token reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the token request
    https://www.npmjs.com/package/grant: the token request, the account request
unsettled: >-
  Meta refreshes only a token of some age; how it reports one that is too young, or
  dead, is not settled.

consent: https://www.instagram.com/oauth/authorize?scope=instagram_business_basic
no_pkce: true
connect:
  - request: POST https://api.instagram.com/oauth/access_token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"data":[{"access_token":"SHORT","user_id":"7","permissions":"instagram_business_basic"}]}'
  - request: GET https://graph.instagram.com/access_token?access_token=SHORT&client_secret=SECRET&grant_type=ig_exchange_token
    reply: '{"access_token":"AT1","token_type":"bearer","expires_in":5184000}'
  - request: GET https://graph.instagram.com/me?fields=user_id,username
    headers: {Authorization: Bearer AT1}
    reply: '{"user_id":"17841","username":"ana"}'
account: {id: "17841", label: ana}
lifetime: 1440h
api: https://graph.instagram.com
refresh:
  request: GET https://graph.instagram.com/refresh_access_token?access_token=AT1&grant_type=ig_refresh_token
  reply: '{"access_token":"AT2","token_type":"bearer","expires_in":5184000}'
