extends: _google
name: Google Forms
description: Read forms and their responses.
color: "#7248b9"
logo: googleforms
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/forms.body.readonly
  - https://www.googleapis.com/auth/forms.responses.readonly
optional_scopes:
  - https://www.googleapis.com/auth/forms.body
scope_labels:
  https://www.googleapis.com/auth/forms.body.readonly: Read forms
  https://www.googleapis.com/auth/forms.responses.readonly: Read responses
  https://www.googleapis.com/auth/forms.body: Create and edit forms
api:
  base_url: https://forms.googleapis.com
