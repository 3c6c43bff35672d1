package mcp

import (
	"context"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/gofiber/fiber/v2"
	sdk "github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/tidwall/gjson"
)

// selfDescribing is the version from which each message names its version and its method.
const selfDescribing = "2026-07-28"

var directVersions = []string{"", "2024-11-05", "2025-03-26", "2025-06-18", "2025-11-25", selfDescribing}

// directCall is a faultless tools/call of a built-in tool. The SDK opens a session
// for each message, which costs several times what the call does, so these are
// answered without it. It gets every other message, and words every complaint.
type directCall struct {
	id, arguments json.RawMessage
	tool          toolFunc
	version       string
}

func (s *Server) asDirect(c *fiber.Ctx, message []byte) (call directCall, ok bool) {
	kind, _, _ := strings.Cut(c.Get(fiber.HeaderContentType), ";")
	call.version = c.Get("Mcp-Protocol-Version")
	if kind != fiber.MIMEApplicationJSON || !slices.Contains(directVersions, call.version) || c.Get("Last-Event-Id") != "" || !json.Valid(message) {
		return call, false
	}
	envelope, onlyKnown := members(gjson.ParseBytes(message), "jsonrpc", "id", "method", "params")
	params, onlyKnownParams := members(envelope[3], "name", "arguments", "_meta")
	id, name, meta := envelope[1], params[0].Str, params[2]
	_, notWhole := strconv.ParseInt(id.Raw, 10, 53)
	call.id, call.arguments, call.tool = json.RawMessage(id.Raw), json.RawMessage(params[1].Raw), s.tools[name]
	ok = onlyKnown && onlyKnownParams && envelope[0].Str == "2.0" && envelope[2].Str == "tools/call" && call.tool != nil &&
		(notWhole == nil || id.Type == gjson.String) && (!meta.Exists() || meta.IsObject())
	described := meta.Map()
	if call.version != selfDescribing {
		return call, ok && !described[sdk.MetaKeyProtocolVersion].Exists()
	}
	client := described[sdk.MetaKeyClientInfo]
	return call, ok && described[sdk.MetaKeyProtocolVersion].Str == selfDescribing && c.Get("Mcp-Method") == "tools/call" && c.Get("Mcp-Name") == name &&
		described[sdk.MetaKeyClientCapabilities].IsObject() && (!client.Exists() || client.IsObject())
}

// members returns an object's members in the order of names, and whether it has no others, and none twice.
func members(object gjson.Result, names ...string) (found [4]gjson.Result, onlyThose bool) {
	onlyThose = object.IsObject()
	object.ForEach(func(name, value gjson.Result) bool {
		i := slices.Index(names, name.Str)
		if onlyThose = onlyThose && i >= 0 && !found[i].Exists(); onlyThose {
			found[i] = value
		}
		return onlyThose
	})
	return found, onlyThose
}

type directReply struct {
	JSONRPC string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id"`
	Result  directResult    `json:"result"`
}

type directResult struct {
	Meta              map[string]*sdk.Implementation `json:"_meta,omitempty"`
	Content           [1]directText                  `json:"content"`
	StructuredContent json.RawMessage                `json:"structuredContent,omitempty"`
	IsError           bool                           `json:"isError,omitempty"`
	ResultType        string                         `json:"resultType,omitempty"`
}

type directText struct {
	Type string `json:"type"`
	Text string `json:"text"`
}

func (s *Server) serveDirect(ctx context.Context, c *fiber.Ctx, call directCall) error {
	output, err := runTool(ctx, call.tool, call.arguments)
	result := directResult{Content: [1]directText{{"text", string(output)}}, StructuredContent: output}
	if err != nil {
		result = directResult{Content: [1]directText{{"text", s.explain(err)}}, IsError: true}
	}
	if call.version == selfDescribing {
		result.Meta, result.ResultType = map[string]*sdk.Implementation{sdk.MetaKeyServerInfo: s.implementation()}, "complete"
	}
	return c.JSON(directReply{"2.0", call.id, result})
}
