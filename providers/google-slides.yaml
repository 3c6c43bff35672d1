extends: _google
name: Google Slides
description: Read and write presentations.
color: "#b06000"
logo: googleslides
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/presentations
scope_labels:
  https://www.googleapis.com/auth/presentations: Read and edit presentations
api:
  base_url: https://slides.googleapis.com
