package access

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/url"
	"slices"
	"strings"
)

// overrideNames are the headers and parameters with which APIs let one method
// stand for another, by their letters alone: X-HTTP-Method-Override, Rails's
// _method, Salesforce's _HttpMethod, Google's $httpMethod and $httpHeaders.
var overrideNames = []string{
	"method", "methodoverride", "xmethod", "xmethodoverride", "httpmethod", "httpmethodoverride", "xhttpmethod", "xhttpmethodoverride", "httpheaders",
}

// methodOverride names the part of a request that could change its method, or returns "".
func methodOverride(req Request) string {
	for name, values := range req.Header {
		if isOverride(name, strings.Join(values, ",")) {
			return fmt.Sprintf("the header %.64s", name)
		}
	}
	if found := overrideInForm(req.Query); found != "" || len(req.Body) == 0 {
		return found
	}
	types := req.Header.Values("Content-Type")
	declared := strings.ToLower(strings.Join(types, ""))
	switch {
	case isRead(req.Method):
		return "a body on a " + req.Method
	case len(req.Header.Values("Content-Encoding")) > 0:
		return "a compressed body"
	case len(types) > 1:
		return "a second Content-Type"
	case strings.Contains(declared, "json") && overrideInJSON(req.Body):
		return "the field _method"
	case strings.HasPrefix(declared, "multipart/"):
		return overrideInParts(req.Body, types[0])
	case declared == "" || strings.Contains(declared, "urlencoded"): // Rack reads an untyped body as a form
		return overrideInForm(string(req.Body))
	}
	return ""
}

func isOverride(name, value string) bool {
	if name == "method" { // some APIs name an operation with it, and others an HTTP method
		return slices.Contains(Methods, strings.ToUpper(strings.TrimSpace(value)))
	}
	letters := strings.Map(func(r rune) rune {
		if r < 'a' || r > 'z' {
			return -1
		}
		return r
	}, strings.ToLower(name))
	return slices.Contains(overrideNames, letters)
}

// overrideInForm is more lenient than url.ParseQuery, which drops pairs that some servers read.
func overrideInForm(form string) string {
	for pair := range strings.FieldsFuncSeq(form, func(r rune) bool { return r == '&' || r == ';' }) {
		name, value, _ := strings.Cut(pair, "=")
		if name = unescape(name); isOverride(name, unescape(value)) {
			return fmt.Sprintf("the parameter %.64q", name)
		}
	}
	return ""
}

// unescape decodes the escapes that are whole, and leaves a stray % as it is.
func unescape(text string) string {
	return escaped.ReplaceAllStringFunc(strings.ReplaceAll(text, "+", " "), func(escape string) string {
		decoded, _ := url.PathUnescape(escape)
		return decoded
	})
}

// overrideInJSON looks for the one field that frameworks honour there.
func overrideInJSON(body []byte) bool {
	var fields struct {
		Method json.RawMessage `json:"_method"`
	}
	return json.Unmarshal(body, &fields) == nil && fields.Method != nil
}

func overrideInParts(body []byte, contentType string) string {
	_, params, _ := mime.ParseMediaType(contentType) // without a boundary, NextPart fails
	parts := multipart.NewReader(bytes.NewReader(body), params["boundary"])
	for {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) && errors.Unwrap(err) == nil { // a wrapped EOF means that the body was cut short
			return ""
		} else if err != nil {
			return "a malformed multipart body"
		}
		disposition := part.Header.Get("Content-Disposition")
		_, field, err := mime.ParseMediaType(disposition)
		if err != nil && disposition != "" {
			return "a malformed multipart body"
		}
		value, _ := io.ReadAll(io.LimitReader(part, 64)) // a failure shows in the next NextPart
		if isOverride(field["name"], string(value)) {
			return fmt.Sprintf("the field %.64q", field["name"])
		}
	}
}
