package oauth

import "errors"

// IsDead reports whether err is a provider's word that a grant or a token is gone.
func IsDead(err error) bool {
	failure, ok := errors.AsType[*Error](err)
	return ok && failure.Class == Dead
}
