extends: microsoft
name: Excel
description: Read and write workbooks in OneDrive and SharePoint.
category: Microsoft
color: "#107c41"
client: microsoft
scopes: [offline_access, User.Read, Files.ReadWrite]
optional_scopes: [Files.ReadWrite.All]
scope_aliases:
  Files.ReadWrite.All: https://graph.microsoft.com/Files.ReadWrite.All
scope_labels:
  Files.ReadWrite.All: Read and edit shared workbooks too
methods: null
