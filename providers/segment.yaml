name: Segment
description: Manage a workspace's sources, destinations and tracking plans.
category: Data and analytics
color: "#52bd94"
flow: api_key
inputs:
  host:
    label: Region
    options: [api.segmentapis.com, eu1.api.segmentapis.com]
    default: api.segmentapis.com
  api_key:
    label: Public API token
    help: In the workspace's settings, under Access Management. It is not a write key.
account: {url: "https://${host}/", id: data.workspace.id, label: data.workspace.name}
api:
  base_url: https://${host}
