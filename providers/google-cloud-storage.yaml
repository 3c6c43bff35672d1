extends: _google
name: Google Cloud Storage
description: List and download objects, and upload if you allow that.
color: "#1967d2"
logo: googlecloudstorage
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/devstorage.read_only
optional_scopes:
  - https://www.googleapis.com/auth/devstorage.read_write
scope_labels:
  https://www.googleapis.com/auth/devstorage.read_only: Read buckets and objects
  https://www.googleapis.com/auth/devstorage.read_write: Write objects
api:
  base_url: https://storage.googleapis.com
