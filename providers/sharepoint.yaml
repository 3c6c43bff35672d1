extends: microsoft
name: SharePoint
description: Work with sites, lists and document libraries.
category: Microsoft
color: "#036c70"
client: microsoft
scopes: [offline_access, User.Read, Sites.Read.All]
optional_scopes: [Sites.ReadWrite.All]
scope_aliases:
  Sites.Read.All: https://graph.microsoft.com/Sites.Read.All
  Sites.ReadWrite.All: https://graph.microsoft.com/Sites.ReadWrite.All
scope_implies:
  Sites.ReadWrite.All: [Sites.Read.All]
scope_labels:
  Sites.Read.All: Read the sites that the user can see
  Sites.ReadWrite.All: Edit their lists and files
