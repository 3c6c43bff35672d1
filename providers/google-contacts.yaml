extends: _google
name: Google Contacts
description: Read contacts, and edit them if you allow that.
color: "#1a73e8"
logo: google
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/contacts.readonly
optional_scopes:
  - https://www.googleapis.com/auth/contacts
scope_labels:
  https://www.googleapis.com/auth/contacts.readonly: Read contacts
  https://www.googleapis.com/auth/contacts: Create and edit contacts
api:
  base_url: https://people.googleapis.com
