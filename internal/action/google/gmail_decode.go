package google

import (
	"bytes"
	"mime"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"google.golang.org/api/gmail/v1"
)

// bodyText is a text part's content, in UTF-8 and with its sender's own line breaks.
func bodyText(data []byte, contentType string) string {
	text := unixLines(toUTF8(data, contentType))
	if _, params, _ := mime.ParseMediaType(contentType); strings.EqualFold(params["format"], "flowed") {
		return unflow(text, strings.EqualFold(params["delsp"], "yes"))
	}
	return text
}

// unflow joins the lines that a mail program wrapped, which end in a space (RFC 3676).
func unflow(text string, deleteSpace bool) string {
	var out strings.Builder
	joining, quotesBefore := false, ""
	for i, line := range strings.Split(text, "\n") {
		rest := strings.TrimLeft(line, ">")
		quotes := line[:len(line)-len(rest)]
		rest = strings.TrimPrefix(rest, " ")
		if !joining || quotes != quotesBefore {
			if i > 0 {
				out.WriteByte('\n')
			}
			if quotes != "" {
				out.WriteString(quotes + " ")
			}
		}
		joining, quotesBefore = strings.HasSuffix(rest, " ") && rest != "-- ", quotes
		if joining && deleteSpace {
			rest = rest[:len(rest)-1]
		}
		out.WriteString(rest)
	}
	return out.String()
}

// toUTF8 decodes a body by its declared charset, unless it is UTF-8 already:
// senders mislabel it, and Gmail may convert a body and keep its old label.
// Escapes and NULs give away the charsets whose bytes pass for UTF-8.
func toUTF8(data []byte, contentType string) string {
	if !utf8.Valid(data) || bytes.ContainsAny(data, "\x1b\x00") {
		_, params, _ := mime.ParseMediaType(contentType)
		if encoding, _ := charset.Lookup(params["charset"]); encoding != nil {
			if decoded, err := encoding.NewDecoder().Bytes(data); err == nil {
				data = decoded
			}
		}
	}
	return strings.ToValidUTF8(string(data), "\uFFFD")
}

func header(part *gmail.MessagePart, name string) string {
	for _, h := range orZero(part).Headers {
		if strings.EqualFold(orZero(h).Name, name) {
			return h.Value
		}
	}
	return ""
}

var wordDecoder = &mime.WordDecoder{CharsetReader: charset.NewReaderLabel}

func decodedHeader(part *gmail.MessagePart, name string) string {
	return decodedWords(header(part, name))
}

func decodedWords(value string) string {
	if decoded, err := wordDecoder.DecodeHeader(value); err == nil {
		value = decoded
	}
	return strings.ToValidUTF8(value, "\uFFFD")
}
