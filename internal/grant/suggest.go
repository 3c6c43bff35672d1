package grant

import (
	"context"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/store"
	"github.com/grantd/grantd/internal/text"
)

// didYouMean offers the nearest of the names that a caller may see.
func didYouMean(ctx context.Context, db *store.Reader, caller *access.Caller, name string) string {
	const maxCompared = 500
	names, _ := db.LiveNames(ctx, caller.OrgID, caller.User, name[:1], maxCompared) // the refusal stands without it
	var visible []string
	for _, stored := range names {
		if other, _ := access.SplitName(stored); caller.Allows(other) {
			visible = append(visible, other)
		}
	}
	if nearest := text.Nearest(name, visible); nearest != "" {
		return " Did you mean " + nearest + "?"
	}
	return ""
}
