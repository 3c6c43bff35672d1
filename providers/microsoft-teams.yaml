extends: microsoft
name: Microsoft Teams
description: List teams and channels, and read and send messages.
category: Microsoft
color: "#5b5fc7"
client: microsoft
scopes: [offline_access, User.Read, Team.ReadBasic.All, Channel.ReadBasic.All]
optional_scopes: [ChannelMessage.Send, ChannelMessage.Read.All, Chat.Read, ChatMessage.Send]
scope_aliases:
  Team.ReadBasic.All: https://graph.microsoft.com/Team.ReadBasic.All
  Channel.ReadBasic.All: https://graph.microsoft.com/Channel.ReadBasic.All
  ChannelMessage.Send: https://graph.microsoft.com/ChannelMessage.Send
  ChannelMessage.Read.All: https://graph.microsoft.com/ChannelMessage.Read.All
  Chat.Read: https://graph.microsoft.com/Chat.Read
  ChatMessage.Send: https://graph.microsoft.com/ChatMessage.Send
scope_labels:
  Team.ReadBasic.All: See teams
  Channel.ReadBasic.All: See channels
  ChannelMessage.Send: Post in channels
  ChannelMessage.Read.All: Read channel messages, if an admin consents
  Chat.Read: Read chats
  ChatMessage.Send: Send chat messages
