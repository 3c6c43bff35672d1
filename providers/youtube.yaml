extends: _google
name: YouTube
description: Read a channel's videos and playlists, and upload if you allow that.
color: "#d90000"
logo: youtube
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/youtube.readonly
optional_scopes:
  - https://www.googleapis.com/auth/youtube.upload
  - https://www.googleapis.com/auth/youtube.force-ssl
scope_labels:
  https://www.googleapis.com/auth/youtube.readonly: See the YouTube account
  https://www.googleapis.com/auth/youtube.upload: Upload videos
  https://www.googleapis.com/auth/youtube.force-ssl: Edit videos, playlists and comments
api:
  base_url: https://youtube.googleapis.com
