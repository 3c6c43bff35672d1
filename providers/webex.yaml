name: Webex
description: Work with spaces, messages and meetings.
category: Communication
color: "#098ea3"
logo: webex
setup:
  url: https://developer.webex.com/docs/integrations
  notes: >-
    Under My Webex Apps, create an integration with the redirect URI and the same
    scopes.
scopes: [spark:kms, spark:people_read, spark:rooms_read]
optional_scopes: [spark:messages_read, spark:messages_write, meeting:schedules_read, meeting:schedules_write]
scope_labels:
  spark:kms: Work with encrypted content
  spark:people_read: See the company directory
  spark:rooms_read: See the account's spaces
  spark:messages_read: Read messages
  spark:messages_write: Post and delete messages
  meeting:schedules_read: See meetings
  meeting:schedules_write: Schedule meetings

authorize:
  url: https://webexapis.com/v1/authorize
token:
  url: https://webexapis.com/v1/access_token
account: {url: https://webexapis.com/v1/people/me, id: id, label: emails.0}
api:
  base_url: https://webexapis.com/v1

methods:
  bot:
    label: Bot token
    flow: api_key
    inputs:
      api_key:
        label: Bot access token
        help: Create a bot under My Webex Apps.
