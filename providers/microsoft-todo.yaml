extends: microsoft
name: Microsoft To Do
description: Work with task lists and tasks.
category: Microsoft
color: "#2564cf"
client: microsoft
scopes: [offline_access, User.Read, Tasks.Read]
optional_scopes: [Tasks.ReadWrite]
scope_aliases:
  Tasks.Read: https://graph.microsoft.com/Tasks.Read
  Tasks.ReadWrite: https://graph.microsoft.com/Tasks.ReadWrite
scope_implies:
  Tasks.ReadWrite: [Tasks.Read]
scope_labels:
  Tasks.Read: Read tasks
  Tasks.ReadWrite: Create and edit tasks
methods: null
