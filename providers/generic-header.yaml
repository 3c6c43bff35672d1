extends: _generic
name: API with a key header
description: Any API that takes its key in a header, such as X-Api-Key.
inputs:
  header:
    label: Header name
    pattern: '[A-Za-z][A-Za-z0-9_-]*'
    default: X-Api-Key
api:
  headers:
    ${header}: ${access_token}
