extends: microsoft
name: Microsoft Entra ID
description: Look up a directory's users and groups.
category: Microsoft
color: "#0f6cbd"
client: microsoft
scopes: [offline_access, User.Read, User.ReadBasic.All]
optional_scopes: [User.Read.All, GroupMember.Read.All]
scope_aliases:
  User.ReadBasic.All: https://graph.microsoft.com/User.ReadBasic.All
  User.Read.All: https://graph.microsoft.com/User.Read.All
  GroupMember.Read.All: https://graph.microsoft.com/GroupMember.Read.All
scope_implies:
  User.Read.All: [User.ReadBasic.All]
scope_labels:
  User.ReadBasic.All: See everyone's name and address
  User.Read.All: Read full profiles, if an admin consents
  GroupMember.Read.All: Read group memberships, if an admin consents
