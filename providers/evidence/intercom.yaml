consent: https://app.intercom.com/oauth
connect:
  - request: POST https://api.intercom.io/auth/eagle/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"token_type":"Bearer","token":"AT1","access_token":"AT1"}'
  - request: GET https://api.intercom.io/me
    headers: {Authorization: Bearer AT1}
    reply: '{"type":"admin","id":"991","email":"ana@acme.example","app":{"type":"app","id_code":"ws1","name":"Acme","region":"US"}}'
account: {id: ws1, label: Acme}
values: {app_host: app.intercom.com}
api: https://api.intercom.io
revoke:
  request: POST https://api.intercom.io/auth/uninstall
  headers: {Authorization: Bearer AT1}
