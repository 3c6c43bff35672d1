name: Coda
description: Read and edit docs and their tables.
category: Productivity
color: "#f46a54"
logo: coda
flow: api_key
setup: {url: https://coda.io/account}
inputs:
  api_key:
    label: API token
    help: On your account page, under API settings.
account: {url: https://coda.io/apis/v1/whoami, id: loginId}
api:
  base_url: https://coda.io/apis/v1
