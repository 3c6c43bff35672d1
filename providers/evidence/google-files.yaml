sources:
  vendor:
    https://developers.google.com/picker: trigger_onepick, the answer by redirect, drive.file as the only scope
    https://developers.google.com/workspace/drive/picker/guides/desktop-mobile-picker: the Picker API must be enabled; web apps are named too (only its opening was read)
    https://www.googleapis.com/discovery/v1/apis/drive/v3/rest: about.get with its scopes and fields, as shipped in google.golang.org/api
unsettled: The options' names, a Web application client, and whether picks add up. docs/google.md has the list.

consent: https://accounts.google.com/o/oauth2/v2/auth?access_type=offline&prompt=consent&trigger_onepick=true&allow_multiple=true&allow_folder_selection=true&scope=https://www.googleapis.com/auth/drive.file
callback: iss=https://accounts.google.com&picked_file_ids=1abc,1def
connect:
  - request: POST https://oauth2.googleapis.com/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","expires_in":3599,"refresh_token":"RT1","refresh_token_expires_in":604799,"scope":"https://www.googleapis.com/auth/drive.file","token_type":"Bearer"}'
  - request: GET https://www.googleapis.com/drive/v3/about?fields=user
    headers: {Authorization: Bearer AT1}
    reply: '{"user":{"kind":"drive#user","displayName":"Ana","me":true,"permissionId":"04412000000000000001","emailAddress":"ana@example.com"}}'
account: {id: "04412000000000000001", label: ana@example.com}
lifetime: 59m59s
refresh_lifetime: 167h59m59s
api: https://sheets.googleapis.com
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
        claims: {iss: robot@acme.iam.gserviceaccount.com, aud: "https://oauth2.googleapis.com/token", scope: "https://www.googleapis.com/auth/drive.file"}
        reply: '{"access_token":"AT1","expires_in":3599,"token_type":"Bearer"}'
    account: {id: robot@acme.iam.gserviceaccount.com, label: robot@acme.iam.gserviceaccount.com}
    lifetime: 3599s
    api: https://sheets.googleapis.com
    dead: {status: 400, reply: '{"error":"invalid_grant","error_description":"Invalid JWT Signature."}'}
