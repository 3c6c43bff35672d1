name: Discourse
description: Read and write a forum's topics, posts and users.
category: Communication
color: "#231f20"
logo: discourse
flow: api_key
inputs:
  site:
    label: Forum address
    type: url
    example: https://forum.example.com
  username:
    label: User to act as
    default: system
  api_key:
    label: API key
    help: An admin creates it in the forum's admin area. A key with granular scopes cannot be verified here.
# Unlike a profile, this is never open to visitors.
account:
  url: ${site}/notifications.json
  label: ${username}
api:
  base_url: ${site}
  headers:
    Api-Key: ${access_token}
    Api-Username: ${username}
