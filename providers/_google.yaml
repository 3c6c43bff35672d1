# What every Google provider shares. Drop a file of this name to repoint them all.
category: Google
client: google
issuer: https://accounts.google.com
setup:
  url: https://console.cloud.google.com/apis/credentials
  notes: >-
    Create an OAuth client of type Web application, add the redirect URI of each
    Google provider that you use, and enable their APIs in the same project.
    Make the app Internal or publish it: while an External app is in Testing,
    Google ends its connections after seven days.

authorize:
  url: https://accounts.google.com/o/oauth2/v2/auth
  # Google sends a refresh token only with both of these. include_granted_scopes
  # is left out on purpose: it would let the Sheets token read mail.
  params:
    access_type: offline
    prompt: consent
token:
  url: https://oauth2.googleapis.com/token
refresh:
  dead_errors: [admin_policy_enforced]
account:
  url: https://openidconnect.googleapis.com/v1/userinfo
  id: sub
  label: email
revoke:
  url: https://oauth2.googleapis.com/revoke
  client_auth: none
  ends: account
api:
  endpoints:
    sheets: https://sheets.googleapis.com/
    drive: https://www.googleapis.com/drive/v3/
    docs: https://docs.googleapis.com/
    gmail: https://gmail.googleapis.com/
    calendar: https://www.googleapis.com/calendar/v3/

scope_aliases:
  email: https://www.googleapis.com/auth/userinfo.email
  profile: https://www.googleapis.com/auth/userinfo.profile
scope_labels:
  openid: Know which account is connected
  email: See the account's email address
  profile: See the account's name and picture
  https://www.googleapis.com/auth/spreadsheets: Read and edit spreadsheets
  https://www.googleapis.com/auth/documents: Read and edit documents
  https://www.googleapis.com/auth/drive.readonly: List and read Drive files
  https://www.googleapis.com/auth/drive.file: Add Drive files, and change those that grantd made or was given
  https://www.googleapis.com/auth/drive: Copy, move, share and change any Drive file
  https://www.googleapis.com/auth/gmail.readonly: Read mail
  https://www.googleapis.com/auth/gmail.send: Send mail
  https://www.googleapis.com/auth/gmail.compose: Write drafts and send them
  https://www.googleapis.com/auth/gmail.modify: Label, archive, write and send mail
  https://www.googleapis.com/auth/calendar.readonly: Read calendars
  https://www.googleapis.com/auth/calendar.events: Create, change and delete events
hints:
  invalid_grant: >-
    Google ends a connection when its owner removes the app's access, after a
    password change if it can read mail, or when an admin restricts the app.
  invalid_grant@7d: >-
    Google ends connections after seven days while the OAuth app is in Testing.
    The operator should publish the app or make it Internal; then reconnect.
  access_denied: >-
    While the OAuth app is in Testing, only its listed test users can connect.
  admin_policy_enforced: >-
    A Google Workspace admin has blocked this app or one of its scopes. They can
    allow it under Security, API controls.
  invalid_client: >-
    Check the client id and secret against the Google Cloud console.
  deleted_client: >-
    The OAuth client was deleted; Google also deletes unused ones. Restore it in
    the Google Cloud console, or create another and reconnect.

methods:
  service_account:
    label: Service account
    flow: jwt_bearer
    setup:
      url: https://console.cloud.google.com/iam-admin/serviceaccounts
      notes: >-
        Enable the API in the service account's project. Then share each file or
        calendar with the account's email address, or have it act as a user.
    # An admin would have to delegate these too, and the key names the account.
    without_scopes: [openid, email, profile]
    inputs:
      key_file:
        label: Key file
        type: json
        help: Open the service account, then Keys, Add key, JSON.
      subject:
        label: Act as
        optional: true
        pattern: '[^@\s]+@[^@\s]+'
        example: ana@example.com
        help: A Workspace user, if an admin has delegated these scopes to the account. Gmail needs one.
    jwt:
      alg: RS256
      key: ${key_file.private_key}
      header: {kid: "${key_file.private_key_id}"}
      claims:
        iss: ${key_file.client_email}
        sub: ${subject}
        aud: ${token_url}
        scope: ${scope}
      lifetime: 1h
    token:
      url: https://oauth2.googleapis.com/token
      params: {scope: null}
    refresh:
      dead_errors: [admin_policy_enforced]
    account:
      url: null
      id: ${subject|key_file.client_email}
      label: null
    hints:
      invalid_grant: The key may have been deleted or disabled, or the user to act as may not exist.
      invalid_grant@7d: null
      invalid_client: The key file may be damaged, or its service account deleted.
      deleted_client: The service account was deleted.
      disabled_client: The service account is disabled.
      unauthorized_client: &delegate >-
        To act as a user, a Workspace admin must list the account's numeric client id
        and every scope under Security, API controls, Domain-wide delegation.
      access_denied: *delegate
