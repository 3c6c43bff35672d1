package sandbox

import (
	"encoding/json"
	"net/http"
	"strings"
)

// masked keeps only what a fields parameter names, such as
// "nextPageToken,files(id,name)" or "sheets.properties".
func (r reply) masked(fields string) reply {
	var body any
	if fields == "" || fields == "*" || r.status != http.StatusOK || !strings.HasPrefix(r.contentType, "application/json") || json.Unmarshal(r.body, &body) != nil {
		return r
	}
	if strings.Count(fields, "(") != strings.Count(fields, ")") {
		return badRequest("Invalid field selection %s", fields)
	}
	return ok(keep(body, fields))
}

func keep(value any, fields string) any {
	switch value := value.(type) {
	case []any:
		for i := range value {
			value[i] = keep(value[i], fields)
		}
	case map[string]any:
		selected := parseMask(fields)
		for name := range value {
			if inner, found := selected[name]; !found {
				delete(value, name)
			} else if inner != "" {
				value[name] = keep(value[name], inner)
			}
		}
	}
	return value
}

// parseMask maps each top-level name to the mask for what is inside it.
func parseMask(fields string) map[string]string {
	selected := map[string]string{}
	depth, start := 0, 0
	for i, char := range fields + "," {
		switch {
		case char == '(':
			depth++
		case char == ')':
			depth--
		case char == ',' && depth == 0:
			name, inner := strings.TrimSpace(fields[start:i]), ""
			if at := strings.IndexAny(name, "(./"); at >= 0 {
				if inner = name[at+1:]; name[at] == '(' {
					inner = strings.TrimSuffix(inner, ")")
				}
				name = name[:at]
			}
			selected[name] = strings.TrimPrefix(selected[name]+","+inner, ",")
			start = i + 1
		}
	}
	return selected
}
