extends: _google
name: Google Meet
description: Look up meetings and their transcripts.
color: "#00796b"
logo: googlemeet
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/meetings.space.readonly
optional_scopes:
  - https://www.googleapis.com/auth/meetings.space.created
scope_labels:
  https://www.googleapis.com/auth/meetings.space.readonly: Read meetings
  https://www.googleapis.com/auth/meetings.space.created: Create meetings, and edit those
api:
  base_url: https://meet.googleapis.com
