name: Microsoft 365
description: Reach Outlook mail, calendars and OneDrive through Microsoft Graph.
category: Microsoft
color: "#0067b8"
setup:
  url: https://entra.microsoft.com/
  notes: >-
    Under App registrations, add the redirect URI for the Web platform and create a
    client secret; use its value, not its id, and note when it expires. A
    single-tenant app needs its tenant in place of common.
scopes: [offline_access, User.Read]
optional_scopes: [Mail.Read, Mail.Send, Calendars.Read, Files.Read, Files.ReadWrite]
# A reply may put the resource before each scope.
scope_aliases:
  User.Read: https://graph.microsoft.com/User.Read
  Mail.Read: https://graph.microsoft.com/Mail.Read
  Mail.Send: https://graph.microsoft.com/Mail.Send
  Calendars.Read: https://graph.microsoft.com/Calendars.Read
  Files.Read: https://graph.microsoft.com/Files.Read
  Files.ReadWrite: https://graph.microsoft.com/Files.ReadWrite
scope_implies:
  Files.ReadWrite: [Files.Read]
scope_labels:
  offline_access: Stay connected
  User.Read: See the account's profile
  Mail.Read: Read mail
  Mail.Send: Send mail
  Calendars.Read: Read calendars
  Files.Read: Read OneDrive files
  Files.ReadWrite: Read and edit OneDrive files
inputs:
  tenant:
    label: Tenant
    pattern: '[A-Za-z0-9][A-Za-z0-9.-]*'
    default: common
    example: contoso.onmicrosoft.com

authorize:
  url: https://login.microsoftonline.com/${tenant}/oauth2/v2.0/authorize
token:
  url: https://login.microsoftonline.com/${tenant}/oauth2/v2.0/token
refresh:
  dead_errors: [interaction_required]
account:
  url: https://graph.microsoft.com/v1.0/me
  id: id
  label: userPrincipalName
api:
  base_url: https://graph.microsoft.com
hints:
  invalid_client: Client secrets expire. Create another under Certificates & secrets.
  unauthorized_client: Microsoft does not know this client id. Check it, and the tenant, under App registrations.

methods:
  app:
    label: As an app, with no user
    flow: client_credentials
    setup:
      url: https://entra.microsoft.com/
      notes: >-
        Register an app with a client secret, add Microsoft Graph application
        permissions, and have an admin consent to them.
    scopes: [https://graph.microsoft.com/.default]
    optional_scopes: null
    scope_labels:
      https://graph.microsoft.com/.default: Do all that an admin allowed the app
    inputs:
      tenant: {default: null}
      client_id: {label: Application (client) id}
      client_secret: {label: Client secret, help: "Its value, not its id."}
    account: {url: null, id: null, label: "${tenant}"}
