extends: _generic
name: API with a user and password
description: Any API that takes HTTP Basic authentication.
label: User name and password
inputs:
  user:
    label: User name
    optional: true
    pattern: '[^:]+'
  api_key:
    label: Password or key
api:
  basic: {user: "${user}", password: "${access_token}"}

methods:
  key_as_user:
    label: Key as the user name
    inputs:
      user: null
      api_key: {label: API key}
    api:
      basic: {user: "${access_token}", password: ""}
