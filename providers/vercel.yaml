name: Vercel
description: Manage projects, deployments and domains.
category: Development
color: "#000000"
logo: vercel
flow: api_key
inputs:
  api_key:
    label: Access token
    help: In your account settings, under Tokens.
  team_id:
    label: Team id
    optional: true
    help: To act on a team. It is on the team's settings page.
account: {url: https://api.vercel.com/v2/user, id: user.id, label: user.email}
api:
  base_url: https://api.vercel.com
  params: {teamId: "${team_id}"}
