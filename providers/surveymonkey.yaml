name: SurveyMonkey
description: Read surveys and their responses.
category: Marketing
color: "#007f4b"
logo: surveymonkey
setup:
  url: https://developer.surveymonkey.com/apps/
  notes: Create an app with the redirect URI. The scopes set there are the ones granted; include View Users, which names the account.
capture:
  access_url:
    from: token.access_url
    pattern: 'https://api\.([a-z]+\.)?surveymonkey\.(com|ca)'
    default: https://api.surveymonkey.com

authorize:
  url: https://api.surveymonkey.com/oauth/authorize
  pkce: false
token:
  url: https://api.surveymonkey.com/oauth/token
account:
  url: ${access_url}/v3/users/me
  id: id
  label: email
api:
  base_url: ${access_url}

methods:
  token:
    label: Private app's token
    flow: api_key
    inputs:
      api_key: {label: Access token, help: "In the app's settings. The app needs the scope View Users."}
      access_url:
        label: Region
        default: https://api.surveymonkey.com
        options: [https://api.surveymonkey.com, https://api.eu.surveymonkey.com, https://api.surveymonkey.ca]
