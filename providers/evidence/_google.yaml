sources:
  vendor:
    https://pkg.go.dev/golang.org/x/oauth2@v0.38.0/google: the token URL
    https://pkg.go.dev/google.golang.org/api@v0.317.0/oauth2/v2: the scopes that name the account
  others:
    https://www.npmjs.com/package/arctic/v/3.7.0: the authorize, token and revoke URLs
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/googleads: the authorize parameters and the account request

# Shared by the Google providers. SCOPES stands for each one's own.
consent: https://accounts.google.com/o/oauth2/v2/auth?access_type=offline&prompt=consent&scope=openid email SCOPES
callback: iss=https://accounts.google.com
connect:
  - request: POST https://oauth2.googleapis.com/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","expires_in":3599,"refresh_token":"RT1","refresh_token_expires_in":604799,"scope":"SCOPES https://www.googleapis.com/auth/userinfo.email openid","token_type":"Bearer"}'
  - request: GET https://openidconnect.googleapis.com/v1/userinfo
    headers: {Authorization: Bearer AT1}
    reply: '{"sub":"108300000000000000001","email":"ana@example.com","email_verified":true}'
account: {id: "108300000000000000001", label: ana@example.com}
lifetime: 59m59s
refresh_lifetime: 167h59m59s
api: BASE_URL
refresh:
  request: POST https://oauth2.googleapis.com/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","expires_in":3599,"token_type":"Bearer"}'
dead: {status: 400, reply: '{"error":"invalid_grant","error_description":"Token has been expired or revoked."}'}
revoke:
  request: POST https://oauth2.googleapis.com/revoke
  form: token=RT1
  reply: '{}'
revoked: {status: 400, reply: '{"error":"invalid_token"}'}
methods:
  service_account:
    inputs:
      key_file: '{"type":"service_account","private_key_id":"k1","private_key":"PEM","client_email":"robot@acme.iam.gserviceaccount.com","token_uri":"https://elsewhere.example/token"}'
    connect:
      - request: POST https://oauth2.googleapis.com/token
        form: grant_type=urn:ietf:params:oauth:grant-type:jwt-bearer&assertion=JWT
        claims: {iss: robot@acme.iam.gserviceaccount.com, aud: "https://oauth2.googleapis.com/token", scope: "SCOPES"}
        reply: '{"access_token":"AT1","expires_in":3599,"token_type":"Bearer"}'
    account: {id: robot@acme.iam.gserviceaccount.com, label: robot@acme.iam.gserviceaccount.com}
    lifetime: 3599s
    api: BASE_URL
    dead: {status: 400, reply: '{"error":"invalid_grant","error_description":"Invalid JWT Signature."}'}
