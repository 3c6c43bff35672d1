name: WordPress
description: Work with a site's posts, pages and media.
category: Marketing
color: "#21759b"
logo: wordpress
flow: api_key
label: Application password
inputs:
  site: {label: Site address, type: url, example: https://blog.example.com}
  user: {label: Username}
  api_key: {label: Application password, help: "In the site's admin, under Users, Profile. Not the password that signs you in."}

account:
  url: ${site}/wp-json/wp/v2/users/me
  id: ${user} at ${site}
api:
  base_url: ${site}/wp-json/wp/v2
  basic: {user: "${user}", password: "${access_token}"}

methods:
  oauth:
    label: WordPress.com
    flow: authorization_code
    setup:
      url: https://developer.wordpress.com/apps/
      notes: Create an application with the redirect URI. Each member picks one site while connecting.
    capture:
      blog_id: {from: token.blog_id, pattern: '[0-9]+'}
    authorize:
      url: https://public-api.wordpress.com/oauth2/authorize
      pkce: false
    token:
      url: https://public-api.wordpress.com/oauth2/token
    account:
      url: null
      id: blog_id
      label: blog_url
    api:
      base_url: https://public-api.wordpress.com/wp/v2/sites/${blog_id}
      basic: null
